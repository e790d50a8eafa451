"""One pass of DSATUR (Brelaz, 1979): always colour a vertex whose neighbours have the most colours.

It is exact on bipartite graphs and on the lattices of meshes, where local searches wander for long.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.domains.coloring.auto.local.improver cimport Improver
from swo.domains.coloring.graph.adjacency cimport Graph, degree, neighbors, prefetch
from swo.domains.coloring.graph.kernels cimport has_bit, set_bit
from swo.rng cimport Rng

# A vertex in the circular list of its saturation. The lists' heads follow the vertices in the same array.
ctypedef struct Link:
    int32_t before
    int32_t after
    int32_t saturation  # -1 once it is placed


@cython.final
cdef class Dsatur(Improver):
    cdef Graph graph
    cdef Link* links
    cdef uint64_t* seen  # a mask a vertex: its neighbours' colours
    cdef int64_t words
    cdef int32_t highest
    cdef int32_t placed
    cdef int32_t left_out

    def __init__(self, Graph graph, int32_t most_colors):
        self.graph = graph
        self.words = most_colors // 64 + 1
        self.links = <Link*>self.take(graph.size + most_colors + 1, sizeof(Link))
        self.seen = self.take_words(graph.size * self.words)
        self.attempt = self.take_ints(graph.size)

    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil:
        cdef int32_t vertex, size = self.graph.size, busiest = 0
        self.target = target
        for vertex in range(size, size + target + 1):
            self.links[vertex] = Link(vertex, vertex, 0)
        for vertex in range(size):
            self.push(vertex)
            busiest = vertex if degree(self.graph, vertex) > degree(self.graph, busiest) else busiest
        self.unlink(busiest)
        self.push(busiest)

    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil:
        cdef int64_t done = 0
        cdef int32_t vertex, size = self.graph.size
        while self.placed < size and done < work:
            while self.links[size + self.highest].after >= size:
                self.highest -= 1
            vertex = self.links[size + self.highest].after
            self.place(vertex)
            done += 30 + 3 * self.graph.read_cost * degree(self.graph, vertex)
        if self.placed == size:
            self.missing = self.left_out
        return done

    cdef void place(self, int32_t vertex) noexcept nogil:
        cdef int32_t other, color = 0
        while has_bit(self.seen + vertex * self.words, color):
            color += 1
        self.unlink(vertex)
        self.links[vertex].saturation = -1
        self.placed += 1
        self.lower_bound = max(self.lower_bound, 3 * (color >= 2))  # A third colour proves an odd cycle.
        self.attempt[vertex] = color if color < self.target else -1
        if color >= self.target:
            self.left_out += 1
            return
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            prefetch(self.links + other)
            prefetch(self.seen + other * self.words)
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            if self.links[other].saturation >= 0 and not has_bit(self.seen + other * self.words, color):
                set_bit(self.seen + other * self.words, color)
                self.unlink(other)
                self.links[other].saturation += 1
                self.push(other)

    cdef void unlink(self, int32_t vertex) noexcept nogil:
        cdef Link link = self.links[vertex]
        self.links[link.before].after, self.links[link.after].before = link.after, link.before

    cdef void push(self, int32_t vertex) noexcept nogil:
        cdef int32_t head = self.graph.size + self.links[vertex].saturation
        cdef int32_t first = self.links[head].after
        self.links[vertex].before, self.links[vertex].after = head, first
        self.links[head].after = self.links[first].before = vertex
        self.highest = max(self.highest, self.links[vertex].saturation)
