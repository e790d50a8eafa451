"""The base of the two states. state.pxd states the contract."""

from libc.string cimport memset


cdef class ColoringState(Arena):
    def __init__(self, Graph graph):
        self.graph = graph
        self.color = self.take_ints(graph.size)

    cdef void clear(self, int32_t target) noexcept nogil:
        self.target = target
        memset(self.color, UNCOLORED, self.graph.size * sizeof(int32_t))

    cdef void place(self, int32_t vertex, int32_t color) noexcept nogil:
        pass

    cdef int32_t evict(self, int32_t vertex, int32_t color, int32_t* evicted) noexcept nogil:
        pass

    cdef int32_t reuse(self, const int32_t* order, int32_t count, const int32_t* previous) noexcept nogil:
        pass

    cdef int32_t free_colors(self, int32_t vertex, int32_t* colors) noexcept nogil:
        pass

    cdef int32_t grabbable_colors(self, int32_t vertex, int32_t* colors) noexcept nogil:
        pass

    cdef int32_t least_constraining(self, int32_t vertex, const int32_t* colors, int32_t count) noexcept nogil:
        pass

    cdef int32_t extra_color(self, int32_t vertex) noexcept nogil:
        pass
