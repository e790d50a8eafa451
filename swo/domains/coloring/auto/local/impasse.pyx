"""IMPASSE (Morgenstern, 1993): random colours, accepted by annealing on the degrees in the impasse set.

The temperature that works differs widely from graph to graph, so it is swept, ever more slowly.
"""

from libc.math cimport exp
from libc.stdint cimport int32_t

from swo.domains.coloring.graph.adjacency cimport Graph, degree
from swo.domains.coloring.auto.local.partial cimport PartialSearch
from swo.rng cimport Rng, below, uniform

# As shares of the mean degree.
cdef double HOTTEST = 0.4
cdef double COLDEST = 0.02
cdef double FIRST_COOLING = 1e-4
cdef double HOPELESS_RISE = 16


cdef class Impasse(PartialSearch):
    cdef double mean_degree
    cdef double temperature
    cdef double cooling

    def __init__(self, Graph graph, int32_t most_colors):
        PartialSearch.__init__(self, graph, most_colors)
        cdef int32_t vertex
        for vertex in range(graph.size):
            self.vertices[vertex].weight = degree(graph, vertex)
        self.mean_degree = max(1.0, 2.0 * graph.edge_count / max(graph.size, 1))
        self.temperature = HOTTEST
        self.cooling = FIRST_COOLING

    cdef int32_t choose(self, int32_t vertex, Rng* rng) noexcept nogil:
        cdef int32_t color
        cdef double rise, per_degree = 1 / (self.temperature * self.mean_degree)
        self.temperature *= 1 - self.cooling
        if self.temperature < COLDEST:
            self.temperature, self.cooling = HOTTEST, self.cooling / 2
        for _ in range(self.target):  # The prices are known, so a refusal may as well be followed by another try.
            color = below(rng, self.target)
            rise = (self.cost[color] - self.vertices[vertex].weight) * per_degree
            if rise <= 0 or (rise < HOPELESS_RISE and uniform(rng) < exp(-rise)):
                return color
        return -1
