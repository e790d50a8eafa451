from libc.stdint cimport int32_t

from swo.arena cimport Arena
from swo.rng cimport Rng


cdef class Crossover(Arena):
    # Each for both parents, one after the other.
    cdef int32_t* unplaced      # by colour
    cdef int32_t* last_member   # by colour
    cdef int32_t* next_member   # by vertex

    # Returns how many vertices no class brought along: none, if the parents are the same partition.
    cdef int32_t cross(
        self, const int32_t* mother, const int32_t* father, int32_t size, int32_t colors, int32_t* child, Rng* rng
    ) noexcept nogil
