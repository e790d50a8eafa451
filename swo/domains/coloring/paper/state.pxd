from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.coloring.graph.adjacency cimport Graph

cdef enum:
    UNCOLORED = -1


cdef class ColoringState(Arena):
    # A proper colouring in the making, and the questions that the paper's constructor asks of it.
    # The target set is the colours 0 .. target-1. Lists of colours come in rising order.
    cdef Graph graph
    cdef int32_t* color
    cdef int32_t target
    cdef int64_t work

    cdef void clear(self, int32_t target) noexcept nogil
    cdef void place(self, int32_t vertex, int32_t color) noexcept nogil
    # Uncolours the neighbours that hold a target colour, lists them, and returns how many they are.
    cdef int32_t evict(self, int32_t vertex, int32_t color, int32_t* evicted) noexcept nogil
    # Gives vertices their previous colours, up to the first for which that is not a free target colour.
    cdef int32_t reuse(self, const int32_t* order, int32_t count, const int32_t* previous) noexcept nogil
    # The target colours that no neighbour holds.
    cdef int32_t free_colors(self, int32_t vertex, int32_t* colors) noexcept nogil
    # Of the target colours whose holders among the neighbours all have another free one, those with the
    # fewest such holders.
    cdef int32_t grabbable_colors(self, int32_t vertex, int32_t* colors) noexcept nogil
    # The lowest of `colors` among those that are free for the fewest uncoloured neighbours.
    cdef int32_t least_constraining(self, int32_t vertex, const int32_t* colors, int32_t count) noexcept nogil
    # The lowest free colour outside the target set.
    cdef int32_t extra_color(self, int32_t vertex) noexcept nogil


cdef inline int32_t offer(
    int32_t* colors, int32_t count, int32_t color, int32_t holders, int32_t* fewest
) noexcept nogil:
    """Keeps a list of the colours with the fewest holders, and returns its new length."""
    if holders > fewest[0]:
        return count
    if holders < fewest[0]:
        fewest[0], count = holders, 0
    colors[count] = color
    return count + 1
