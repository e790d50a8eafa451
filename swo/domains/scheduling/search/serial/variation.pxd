cimport cython
from libc.stdint cimport int32_t, uint8_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.serial.network cimport Network
from swo.domains.scheduling.search.serial.population cimport Genome
from swo.rng cimport Rng


@cython.final
cdef class Variation(Arena):
    # Every order that it makes has each task after those that must be placed before it.
    cdef Network network
    cdef uint8_t* is_marked
    cdef int32_t* movers
    cdef double* load_before  # by place

    cdef void cross(
        self, int32_t direction, const Genome* mother, const Genome* father, int32_t* child, int32_t* ways, Rng* rng
    ) noexcept nogil
    cdef int32_t busy_stretch(self, int32_t direction, const Genome* member, int32_t length, Rng* rng) noexcept nogil
    # Moves a task some way, and with it those that it must not pass.
    cdef void mutate(self, int32_t direction, int32_t* order, Rng* rng) noexcept nogil
