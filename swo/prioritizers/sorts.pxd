from libc.stdint cimport int32_t

from swo.arena cimport Arena


cdef class Ranker(Arena):
    # Sorts elements by `key`, highest first; equal keys stay in the order given.
    cdef double* key  # by element; the caller fills it
    cdef int32_t* spare

    cdef void sort(self, int32_t* order, int32_t count) noexcept nogil
