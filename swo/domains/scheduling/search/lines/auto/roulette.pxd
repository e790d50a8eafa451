from libc.stdint cimport int32_t

from swo.arena cimport Arena
from swo.rng cimport Rng


cdef class Roulette(Arena):
    # Shares out turns among arms, in proportion to what each has lately gained for its work.
    cdef int32_t arm_count
    cdef double* gain
    cdef double* work
    cdef double* bounds  # cumulative shares

    cdef int32_t spin(self, Rng* rng) noexcept nogil
    cdef void credit(self, int32_t arm, double gain, double work) noexcept nogil
    cdef void reshare(self) noexcept nogil
