"""Covers the vertices with `target` maximal independent sets, on a graph so dense that they can all be listed.

Each step draws an uncovered vertex, and makes the best exchange of a chosen set for one that holds it. A whole class
changes at once, which searches that move single vertices can rarely bring about. Where no exchange gains, the
uncovered vertices weigh more, as in the set covering search of Gao, Yao, Weise and Li (2015).
"""

cimport cython
from libc.stdint cimport INT32_MAX, INT64_MIN, int32_t, int64_t
from libc.string cimport memcpy, memset

from swo.domains.coloring.auto.local.improver cimport Improver
from swo.domains.coloring.auto.sets.maximal cimport LARGEST_SET, MaximalSets
from swo.domains.coloring.graph.adjacency cimport Graph
from swo.domains.coloring.tuning cimport FIRST_VERTEX_WEIGHT, SET_TENURE
from swo.rng cimport Rng, below

cdef enum:
    # These two stand before the colours in `loss`, so that every vertex has an owner and the inner loop no branch.
    UNCOVERED = -2
    SHARED = -1
    NEVER = 1 << 30  # a loss that is never the least
    HEAVIEST = 1 << 20  # so that the weight of a set stays far below that

ctypedef struct Vertex:
    int32_t owner  # the one colour whose set holds it, or one of the above
    int32_t weight

ctypedef struct Class:
    int32_t number  # among the maximal sets; -1 for a class of the starting colouring
    int32_t size
    int32_t[LARGEST_SET] members

ctypedef struct Exchange:
    int32_t number
    int32_t color
    int64_t gain


@cython.final
cdef class Covering(Improver):
    cdef MaximalSets sets
    cdef int32_t size
    cdef Vertex* vertices
    cdef int32_t* covers      # by vertex: how many chosen sets hold it
    cdef int32_t* color_bits  # and the exclusive or of their colours
    cdef int32_t* uncovered
    cdef int32_t* place_of    # in `uncovered`
    cdef int32_t uncovered_count
    cdef Class* classes
    cdef int32_t* loss        # by colour: the weight of the vertices that it owns
    cdef int32_t newest       # the colour that changed last, and stays for a step
    cdef int64_t* tabu_until  # by set
    cdef int64_t steps
    cdef bint is_loaded

    def __init__(self, Graph graph, int32_t most_colors):
        self.sets = MaximalSets(graph)
        self.size = graph.size
        self.attempt = self.take_ints(graph.size)
        self.vertices = <Vertex*>self.take(graph.size, sizeof(Vertex))
        self.covers = self.take_ints(graph.size)
        self.color_bits = self.take_ints(graph.size)
        self.uncovered = self.take_ints(graph.size)
        self.place_of = self.take_ints(graph.size)
        self.classes = <Class*>self.take(most_colors, sizeof(Class))
        self.loss = self.take_ints(most_colors + 2) + 2
        self.tabu_until = self.take_longs(self.sets.room + 1) + 1

    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil:
        self.target, self.missing, self.is_loaded = target, INT32_MAX, False
        memcpy(self.attempt, start, self.size * sizeof(int32_t))

    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil:
        cdef int64_t done = 0
        while done < work and self.missing:
            if self.sets.are_too_many:
                self.has_retired = True
                return max(done, work)
            if not self.sets.is_complete:
                done += self.sets.advance()
                continue
            done += self.step(rng) if self.is_loaded else self.load()
            if self.uncovered_count < self.missing:
                done += self.note()
        return done

    cdef int64_t load(self) noexcept nogil:
        """From the starting colouring. Each class lies in some maximal set, so there is room for it."""
        cdef int32_t vertex, color
        cdef Class* chosen
        for color in range(self.target):
            self.classes[color].number, self.classes[color].size = -1, 0
        for vertex in range(self.size):
            self.vertices[vertex] = Vertex(UNCOVERED, FIRST_VERTEX_WEIGHT)
            self.covers[vertex] = self.color_bits[vertex] = 0
            self.uncovered[vertex] = self.place_of[vertex] = vertex
            if self.attempt[vertex] >= 0:
                chosen = self.classes + self.attempt[vertex]
                chosen.members[chosen.size] = vertex
                chosen.size += 1
        self.uncovered_count, self.newest, self.is_loaded = self.size, SHARED, True
        self.loss[UNCOVERED] = self.loss[SHARED] = NEVER
        for color in range(self.target):
            self.cover(color)
        return 20LL * self.size

    cdef int64_t step(self, Rng* rng) noexcept nogil:
        cdef int64_t work = 100 + self.target
        cdef int32_t vertex = self.uncovered[below(rng, self.uncovered_count)]
        cdef Exchange exchange = self.best_exchange(vertex, &work, rng)
        cdef Class* chosen = self.classes + exchange.color
        self.steps += 1
        if exchange.number >= 0:
            self.tabu_until[chosen.number] = self.steps + 2 + below(rng, SET_TENURE)
            self.uncover(exchange.color)
            chosen.number = exchange.number
            chosen.size = self.sets.start[chosen.number + 1] - self.sets.start[chosen.number]
            memcpy(chosen.members, self.sets.member + self.sets.start[chosen.number], chosen.size * sizeof(int32_t))
            self.cover(exchange.color)
            self.newest = exchange.color if self.target > 1 else SHARED
        if exchange.gain <= 0:
            for vertex in self.uncovered[:self.uncovered_count]:
                self.vertices[vertex].weight += self.vertices[vertex].weight < HEAVIEST
        return work

    cdef Exchange best_exchange(self, int32_t vertex, int64_t* work, Rng* rng) noexcept nogil:
        """For each set, takes its members off their owners' losses to see which colour is then the cheapest."""
        cdef const Vertex* vertices = self.vertices
        cdef const int32_t* start = self.sets.start
        cdef const int32_t* members = self.sets.member
        cdef int32_t* loss = self.loss
        cdef int32_t number, member, color, least, rest, cheapest = 0, ties = 0, spared = loss[self.newest]
        cdef int64_t gain, reads = 0
        cdef Exchange best = Exchange(-1, 0, INT64_MIN)
        cdef Vertex own
        loss[self.newest] = NEVER
        for color in range(self.target):
            cheapest = color if loss[color] < loss[cheapest] else cheapest
        for number in self.sets.holder[self.sets.first_holder[vertex]:self.sets.first_holder[vertex + 1]]:
            color, least = cheapest, loss[cheapest]
            for member in members[start[number]:start[number + 1]]:
                own = vertices[member]
                rest = loss[own.owner] = loss[own.owner] - own.weight
                color, least = own.owner if rest < least else color, min(rest, least)
            gain = NEVER - loss[UNCOVERED] - least
            for member in members[start[number]:start[number + 1]]:
                loss[vertices[member].owner] += vertices[member].weight
            reads += 2 + start[number + 1] - start[number]
            if gain >= best.gain and self.tabu_until[number] <= self.steps:
                ties = ties + 1 if gain == best.gain else 1
                if not below(rng, ties):
                    best = Exchange(number, color, gain)
        loss[self.newest] = spared
        work[0] += 4 * reads
        return best

    cdef void cover(self, int32_t color) noexcept nogil:
        cdef int32_t vertex, last
        self.loss[color] = 0
        for vertex in self.classes[color].members[:self.classes[color].size]:
            if not self.covers[vertex]:
                self.uncovered_count -= 1
                last = self.uncovered[self.place_of[vertex]] = self.uncovered[self.uncovered_count]
                self.place_of[last] = self.place_of[vertex]
            self.recount(vertex, color, 1)

    cdef void uncover(self, int32_t color) noexcept nogil:
        cdef int32_t vertex
        for vertex in self.classes[color].members[:self.classes[color].size]:
            self.recount(vertex, color, -1)
            if not self.covers[vertex]:
                self.uncovered[self.uncovered_count], self.place_of[vertex] = vertex, self.uncovered_count
                self.uncovered_count += 1

    cdef inline void recount(self, int32_t vertex, int32_t color, int32_t change) noexcept nogil:
        cdef Vertex* own = self.vertices + vertex
        if own.owner >= 0:
            self.loss[own.owner] -= own.weight
        self.covers[vertex] += change
        self.color_bits[vertex] ^= color
        if self.covers[vertex] == 1:
            own.owner = self.color_bits[vertex]
            self.loss[own.owner] += own.weight
        else:
            own.owner = SHARED if self.covers[vertex] else UNCOVERED

    cdef int64_t note(self) noexcept nogil:
        cdef int32_t color, vertex
        self.missing = self.uncovered_count
        memset(self.attempt, -1, self.size * sizeof(int32_t))
        for color in range(self.target):
            for vertex in self.classes[color].members[:self.classes[color].size]:
                self.attempt[vertex] = color
        return 2LL * self.size
