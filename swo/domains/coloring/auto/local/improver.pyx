"""The base of the local searches, and how they cut a colouring down to its largest classes. See improver.pxd."""

cimport cython
from libc.stdint cimport INT32_MAX


cdef class Improver(Arena):
    def __cinit__(self):
        self.missing = INT32_MAX

    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil:
        pass

    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil:
        pass


@cython.final
cdef class ClassSorter(Arena):
    def __init__(self, int32_t most_colors):
        self.ranker = Ranker(most_colors)
        self.ranked = self.take_ints(most_colors)
        self.renumbered = self.take_ints(most_colors + 1) + 1
        (self.renumbered - 1)[0] = -1

    cdef int32_t keep_largest(
        self, const int32_t* color, int32_t size, int32_t used, int32_t keep, int32_t* result
    ) noexcept nogil:
        cdef double* members = self.ranker.key
        cdef int32_t rank, vertex, dropped = 0
        for rank in range(used):
            self.ranked[rank], members[rank] = rank, 0
        for vertex in range(size):
            if color[vertex] >= 0:
                members[color[vertex]] += 1
        self.ranker.sort(self.ranked, used)
        self.kept = 0
        for rank in range(used):
            self.renumbered[self.ranked[rank]] = rank if rank < keep else -1
            self.kept += rank < keep and members[self.ranked[rank]] > 0
        for vertex in range(size):
            result[vertex] = self.renumbered[color[vertex]]
            dropped += result[vertex] < 0
        return dropped
