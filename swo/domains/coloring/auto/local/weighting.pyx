"""Vertex weighting in the IMPASSE neighbourhood: the cheapest colour wins, and evictions make a vertex dearer."""

from libc.stdint cimport INT64_MAX, int64_t

from swo.domains.coloring.graph.adjacency cimport Graph
from swo.rng cimport Rng, below

cdef int32_t HEAVIEST = 1 << 30
# The most blamed vertex starts as heavy as one evicted this often.
cdef double BLAME_WEIGHT = 100


cdef class Weighting(PartialSearch):
    def __init__(self, Graph graph, int32_t most_colors):
        PartialSearch.__init__(self, graph, most_colors)
        self.ties = self.take_ints(most_colors)

    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil:
        cdef int32_t vertex
        cdef double highest = 1
        for vertex in range(self.graph.size):
            highest = max(highest, blame[vertex])
        for vertex in range(self.graph.size):
            self.vertices[vertex].weight = 1 + <int32_t>(BLAME_WEIGHT * blame[vertex] / highest)
        self.load(target, start)

    cdef int32_t choose(self, int32_t vertex, Rng* rng) noexcept nogil:
        cdef const int64_t* cost = self.cost
        cdef int32_t* ties = self.ties
        cdef int64_t least = INT64_MAX
        cdef int32_t color, count = 0
        for color in range(self.target):
            if cost[color] <= least:
                count = count if cost[color] == least else 0
                least, ties[count] = cost[color], color
                count += 1
        return ties[below(rng, count)]

    cdef void evict(self, int32_t vertex) noexcept nogil:
        PartialSearch.evict(self, vertex)
        self.vertices[vertex].weight += self.vertices[vertex].weight < HEAVIEST
