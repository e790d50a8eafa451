from libc.stdint cimport int32_t

from swo.arena cimport Arena
from swo.core cimport Prioritizer


cdef class Ranker(Arena):
    # Sorts elements by `key`, highest first; equal keys stay in the order given.
    cdef double* key  # by element; the caller fills it
    cdef int32_t* spare

    cdef void sort(self, int32_t* order, int32_t count) noexcept nogil


ctypedef struct Mover:
    int32_t element
    int32_t origin  # its place in the old order


cdef class StickySort(Prioritizer):
    cdef double step
    cdef double noise
    cdef double heat
    cdef bint front_boost
    cdef double age    # sorts since the last restart that had any blame
    cdef Mover* movers  # the blamed elements, front first
    cdef int32_t* ranks
    cdef Ranker ranker

    cdef void merge(self, int32_t* order, int32_t count, int32_t blamed) noexcept nogil


cdef class PlainSort(Prioritizer):
    cdef double noise
    cdef Ranker ranker
