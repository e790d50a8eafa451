from libc.stdint cimport int32_t

from swo.arena cimport Arena
from swo.prioritizers.sorts cimport Ranker


cdef class ClassSorter(Arena):
    cdef Ranker ranker
    cdef int32_t* ranked
    cdef int32_t* renumbered
    cdef int32_t kept  # how many classes the last call kept, empty ones aside

    # Writes `color`, whose colours are below `used`, with the classes numbered from the largest down.
    # Vertices outside the first `keep` classes become -1, as do those that were. Returns how many they are.
    cdef int32_t keep_largest(
        self, const int32_t* color, int32_t size, int32_t used, int32_t keep, int32_t* result
    ) noexcept nogil
