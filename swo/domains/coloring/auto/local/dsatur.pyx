"""One pass of DSATUR (Brelaz, 1979): always colour a vertex whose neighbours have the most colours.

It is exact on bipartite graphs and on the lattices of meshes, where local searches wander for long.
"""

cimport cython

from swo.domains.coloring.graph.adjacency cimport degree, neighbors, prefetch
from swo.domains.coloring.graph.kernels cimport has_bit, set_bit
from swo.rng cimport Rng


@cython.final
cdef class Dsatur(Improver):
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
            self.missing, self.finished = self.left_out, True
        return done

    cdef void place(self, int32_t vertex) noexcept nogil:
        cdef int32_t other, color = 0
        while has_bit(self.seen + vertex * self.words, color):
            color += 1
        self.unlink(vertex)
        self.links[vertex].saturation = -1
        self.placed += 1
        self.found_odd_cycle |= color >= 2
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
