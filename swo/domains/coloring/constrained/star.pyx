"""The weighting search under the star rule: no path of four vertices has only two colours.

Any two classes then form stars. A vertex that has two neighbours of one colour is their centre, and they are its
leaves. A new colour must not join two centres. Each vertex tallies its neighbours' colours, so a hub costs its
neighbours no more than a step for each colour.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memset

from swo.domains.coloring.constrained.search cimport ConstrainedSearch
from swo.domains.coloring.graph.adjacency cimport degree, neighbors

# A vertex's neighbours of one colour.
ctypedef struct Tally:
    int32_t color
    int32_t count
    int32_t which  # their numbers combined by exclusive or, which names the one that is alone
    bint is_leaf   # it is alone, and this vertex is its leaf


@cython.final
cdef class StarSearch(ConstrainedSearch):
    cdef Tally* tallies        # laid out as the neighbours are
    cdef int32_t* tally_count  # by vertex
    cdef int32_t* around       # by colour: the neighbours of the vertex that is priced or claimed; 0 between calls

    def __init__(self, palette):
        ConstrainedSearch.__init__(self, palette)
        self.tallies = <Tally*>self.take(2 * self.graph.edge_count, sizeof(Tally))
        self.tally_count = self.take_ints(self.graph.size)
        self.around = self.take_ints(self.palette_size)

    cdef void clear(self, const int32_t* colors, int32_t count) noexcept nogil:
        memset(self.tally_count, 0, self.graph.size * sizeof(int32_t))
        ConstrainedSearch.clear(self, colors, count)

    cdef inline Tally* first_tally(self, int32_t vertex) noexcept nogil:
        return self.tallies + self.graph.start[vertex]

    cdef inline Tally* find(self, int32_t vertex, int32_t color) noexcept nogil:
        """NULL if no neighbour has the colour."""
        cdef Tally* tally = self.first_tally(vertex)
        self.further_work += 6 + self.tally_count[vertex] // 2
        for _ in range(self.tally_count[vertex]):
            if tally.color == color:
                return tally
            tally += 1
        return NULL

    cdef inline void look_around(self, int32_t vertex, bint is_looking) noexcept nogil:
        cdef const Tally* tally = self.first_tally(vertex)
        cdef int32_t place
        for place in range(self.tally_count[vertex]):
            self.around[tally[place].color] = tally[place].count * is_looking

    cdef inline int32_t cheaper(self, int32_t neighbor, const Tally* beyond) noexcept nogil:
        """Which to evict, to cut the paths that lead through this neighbour."""
        cdef int32_t other = beyond.which if beyond.count == 1 else neighbor
        return other if self.vertices[other].weight < self.vertices[neighbor].weight else neighbor

    cdef void price(self, int32_t vertex) noexcept nogil:
        cdef int64_t* cost = self.cost
        cdef const Tally* tally
        cdef int32_t other, color
        cdef bint is_center
        memset(cost, 0, self.target * sizeof(int64_t))
        self.look_around(vertex, True)
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            color = self.vertices[other].color
            if color < 0:
                continue
            cost[color] += self.vertices[other].weight
            tally, is_center = self.first_tally(other), self.around[color] > 1
            for _ in range(self.tally_count[other]):
                if is_center or tally.is_leaf:
                    cost[tally.color] += self.vertices[self.cheaper(other, tally)].weight
                tally += 1
            self.further_work += 3 * self.tally_count[other]
        self.look_around(vertex, False)

    cdef void claim(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef const Tally* tally
        cdef int32_t other
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            if self.vertices[other].color == color:
                self.evict(other)
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            tally = self.find(other, color) if self.vertices[other].color >= 0 else NULL
            if tally != NULL and (tally.is_leaf or self.find(vertex, self.vertices[other].color).count > 1):
                self.evict(self.cheaper(other, tally))
        self.join(vertex, color)

    cdef void join(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef Tally* tally
        cdef int32_t other, others_color
        self.look_around(vertex, True)
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            tally, others_color = self.find(other, color), self.vertices[other].color
            if tally == NULL:
                tally = self.first_tally(other) + self.tally_count[other]
                tally[0] = Tally(color, 1, vertex, others_color >= 0 and self.around[others_color] > 1)
                self.tally_count[other] += 1
                continue
            if others_color >= 0:
                self.find(vertex, others_color).is_leaf = True
                if tally.count == 1:
                    self.find(tally.which, others_color).is_leaf = True
            tally.count, tally.which = tally.count + 1, tally.which ^ vertex
        self.look_around(vertex, False)
        ConstrainedSearch.join(self, vertex, color)

    cdef void evict(self, int32_t vertex) noexcept nogil:
        cdef Tally* tally
        cdef int32_t other
        for other in range(self.tally_count[vertex]):
            self.first_tally(vertex)[other].is_leaf = False
        for other in neighbors(self.graph, vertex)[:degree(self.graph, vertex)]:
            tally = self.find(other, self.vertices[vertex].color)
            tally.count, tally.which = tally.count - 1, tally.which ^ vertex
            if not tally.count:
                self.tally_count[other] -= 1
                tally[0] = self.first_tally(other)[self.tally_count[other]]
            elif tally.count == 1 and self.vertices[other].color >= 0:
                self.find(tally.which, self.vertices[other].color).is_leaf = False
        ConstrainedSearch.evict(self, vertex)
