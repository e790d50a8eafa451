"""Searches in Morgenstern's IMPASSE neighbourhood, where colourings are proper but partial.

A move gives a vertex of the impasse set a colour, and sends its neighbours of that colour to the set.
"""

from libc.math cimport exp
from libc.stdint cimport INT64_MAX
from libc.string cimport memset

from swo.domains.coloring.graph.adjacency cimport degree, neighbors
from swo.domains.coloring.tuning cimport BLAME_WEIGHT, COLDEST, FIRST_COOLING, HOPELESS_RISE, HOTTEST
from swo.rng cimport below, uniform

cdef int32_t HEAVIEST = 1 << 30


cdef class PartialSearch(Improver):
    def __init__(self, Graph graph, int32_t most_colors):
        self.graph = graph
        self.vertices = <Vertex*>self.take(graph.size, sizeof(Vertex))
        self.attempt = self.take_ints(graph.size)
        self.impasse = self.take_ints(graph.size)
        self.cost = self.take_longs(most_colors + 1) + 1

    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil:
        cdef int32_t vertex
        self.target = target
        self.impasse_size = 0
        for vertex in range(self.graph.size):
            self.vertices[vertex].color = start[vertex]
            if start[vertex] < 0:
                self.impasse[self.impasse_size] = vertex
                self.impasse_size += 1
        self.save()

    cdef void save(self) noexcept nogil:
        cdef int32_t vertex
        for vertex in range(self.graph.size):
            self.attempt[vertex] = self.vertices[vertex].color
        self.missing = self.impasse_size
        self.unsaved = 0

    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil:
        cdef int64_t step, done = 0
        cdef int32_t place, vertex, color
        while self.impasse_size and done < work:
            place = below(rng, self.impasse_size)
            vertex = self.impasse[place]
            self.price(vertex)
            color = self.choose(vertex, rng)
            if color >= 0:
                self.impasse_size -= 1
                self.impasse[place] = self.impasse[self.impasse_size]
                self.claim(vertex, color)
            step = 50 + 2 * self.target + self.graph.read_cost * degree(self.graph, vertex) + self.further_work
            self.further_work = 0
            done += step
            self.unsaved += step
            # On a large graph a better attempt comes with nearly every move, too often to save them all.
            if self.impasse_size < self.missing and (self.unsaved > 20 * self.graph.size or not self.impasse_size):
                self.save()
        return done

    cdef void price(self, int32_t vertex) noexcept nogil:
        cdef const Vertex* vertices = self.vertices
        cdef int64_t* cost = self.cost
        cdef int32_t other
        memset(cost - 1, 0, (self.target + 1) * sizeof(int64_t))
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            cost[vertices[other].color] += vertices[other].weight

    cdef void claim(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef const Vertex* vertices = self.vertices
        cdef const int32_t* other = neighbors(self.graph, vertex)
        cdef int64_t remaining = self.cost[color]
        while remaining:
            while vertices[other[0]].color != color:
                other += 1
            remaining -= vertices[other[0]].weight
            self.evict(other[0])
        self.vertices[vertex].color = color

    cdef int32_t choose(self, int32_t vertex, Rng* rng) noexcept nogil:
        pass

    cdef void evict(self, int32_t vertex) noexcept nogil:
        self.vertices[vertex].color = -1
        self.impasse[self.impasse_size] = vertex
        self.impasse_size += 1


cdef class Weighting(PartialSearch):
    """Vertex weighting: the cheapest colour wins, and evictions make a vertex dearer."""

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
        PartialSearch.aim(self, target, start, blame, rng)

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


cdef class Impasse(PartialSearch):
    """IMPASSE (Morgenstern, 1993): random colours, accepted by annealing on the degrees in the impasse set.

    The temperature that works differs widely from graph to graph, so it is swept, ever more slowly.
    """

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
