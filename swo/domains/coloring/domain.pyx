"""The part of a colouring search that the engine sees: first order, score, and the best so far."""

from libc.stdint cimport INT32_MAX
from libc.string cimport memcpy, memset

from swo.arena cimport Arena, copy_out
from swo.core cimport no_solution
from swo.domains.coloring.graph cimport degree
from swo.rng cimport Rng, uniform

cdef double DEGREE_NOISE = 0.02


cdef class ColoringDomain(CompiledDomain):
    def __init__(self, Graph graph, limit, int32_t bound, int32_t floor=0):
        self.graph = graph
        self.size = graph.size
        self.limit = INT32_MAX if limit is None else min(limit, INT32_MAX)
        self.floor = floor
        self.prove(max(bound, min(graph.size, 1) + min(graph.edge_count, 1)))
        self.color = self.take_ints(graph.size)
        self.kept = self.take_ints(graph.size)
        self.renumber = self.take_ints(2 * graph.size + 1)
        self.ranker = Ranker(graph.size)
        memset(self.color, -1, graph.size * sizeof(int32_t))

    def kept_solution(self):
        """Each vertex's colour, or -1 where it found none within the limit."""
        colors = copy_out(self.kept, self.size, "int32")
        colors[colors >= self.limit] = -1
        return colors

    cdef void prove(self, int32_t bound) noexcept nogil:
        self.lower_bound = max(self.lower_bound, bound)
        self.infeasible |= self.lower_bound > self.limit

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        cdef int32_t vertex
        for vertex in range(self.size):
            order[vertex] = vertex
            self.ranker.key[vertex] = degree(self.graph, vertex) * (1 + DEGREE_NOISE * uniform(rng))
        self.ranker.sort(order, self.size)

    cdef Score score_latest(self) noexcept nogil:
        cdef int32_t vertex, color, highest = -1, used = 0, beyond = 0
        cdef int32_t* colors = self.color
        for color in colors[:self.size]:
            self.renumber[color] = 1
            highest = max(highest, color)
        for color in range(highest + 1):
            used, self.renumber[color] = used + self.renumber[color], used
        if used <= highest or used > self.limit:
            for vertex in range(self.size):
                colors[vertex] = self.renumber[colors[vertex]]
                beyond += colors[vertex] >= self.limit
        memset(self.renumber, 0, (highest + 1) * sizeof(int32_t))
        return Score(beyond, min(max(used, self.floor), self.limit))

    cdef void keep(self) noexcept nogil:
        cdef int32_t color, highest = 0
        memcpy(self.kept, self.color, self.size * sizeof(int32_t))
        for color in self.color[:self.size]:
            highest = max(highest, color)
        self.target = min(highest, self.limit)
        self.has_kept = True

    cdef Score adopt(self, object solution) except *:
        """`solution` is (colours, proper): colours below the number of vertices, -1 for none."""
        cdef Arena scratch = Arena()
        colors, proper = solution
        memcpy(self.color, scratch.borrow(colors, "int32"), self.size * sizeof(int32_t))
        if proper:
            return self.score_latest()
        self.target = min(colors.max(initial=-1) + 1, self.limit)
        return no_solution()

    cdef Score welcome(self, object kept) except *:
        return self.adopt((kept, True))
