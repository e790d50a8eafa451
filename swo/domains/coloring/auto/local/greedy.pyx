"""The searches that are made of greedy passes."""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint64_t
from libc.string cimport memcpy, memset

from swo.budget cimport Budget
from swo.domains.coloring.auto.local.improver cimport ClassSorter, Improver
from swo.domains.coloring.graph.adjacency cimport Graph, degree, neighbors, prefetch
from swo.domains.coloring.graph.kernels cimport has_bit, set_bit
from swo.domains.coloring.paper.constructor cimport Constructor
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng, below, uniform

# A vertex in the circular list of its saturation. The lists' heads follow the vertices in the same array.
ctypedef struct Link:
    int32_t before
    int32_t after
    int32_t saturation  # -1 once it is placed


@cython.final
cdef class Dsatur(Improver):
    """One pass of DSATUR (Brelaz, 1979): always colour a vertex whose neighbours have the most colours.

    It is exact on bipartite graphs and on the lattices of meshes, where local searches wander for long.
    """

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


cdef enum Rule:
    REVERSED
    LARGEST_FIRST
    SHUFFLED


cdef class IteratedGreedy(Improver):
    """Iterated Greedy (Culberson and Luo, 1993): first fit, class by class, can never need more colours."""

    cdef int32_t size
    cdef Constructor constructor
    cdef Budget budget
    cdef ClassSorter sorter
    cdef Ranker ranker
    cdef int32_t* color
    cdef int32_t used
    cdef int32_t* order
    cdef int32_t* classes  # in their new order
    cdef int32_t* ends     # by colour: where its next vertex goes in `order`

    def __init__(self, Graph graph, int32_t most_colors, Budget budget not None):
        most_colors = max(most_colors, graph.max_degree + 1) + 1
        self.size = graph.size
        self.constructor = Constructor(graph)
        self.budget = budget
        self.sorter = ClassSorter(most_colors)
        self.ranker = Ranker(most_colors)
        self.color = self.take_ints(graph.size)
        self.attempt = self.take_ints(graph.size)
        self.order = self.take_ints(graph.size)
        self.classes = self.take_ints(most_colors)
        self.ends = self.take_ints(most_colors)

    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil:
        cdef int32_t vertex
        self.target, self.used, self.missing = target, target + 1, INT32_MAX
        for vertex in range(self.size):
            self.color[vertex] = target if start[vertex] < 0 else start[vertex]

    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil:
        cdef int32_t vertex, missing
        cdef int64_t done, before = self.budget.work
        while self.budget.work - before < work and self.missing:
            self.regroup(rng)
            if not self.constructor.run(self.order, 0, self.color, self.budget, True):
                break
            self.used = 0
            for vertex in range(self.size):
                self.used = max(self.used, self.color[vertex] + 1)
            missing = self.sorter.keep_largest(self.color, self.size, self.used, self.target, self.order)
            if missing < self.missing:
                self.missing = missing
                memcpy(self.attempt, self.order, self.size * sizeof(int32_t))
            self.budget.work += 10 * self.size
        done, self.budget.work = self.budget.work - before, before  # The caller adds it.
        return done

    cdef void regroup(self, Rng* rng) noexcept nogil:
        cdef int32_t vertex, color, placed = 0, draw = below(rng, 13)
        cdef Rule rule = REVERSED if draw < 5 else LARGEST_FIRST if draw < 10 else SHUFFLED
        memset(self.ends, 0, self.used * sizeof(int32_t))
        for vertex in range(self.size):
            self.ends[self.color[vertex]] += 1
        for color in range(self.used):
            self.classes[color] = color
            self.ranker.key[color] = color if rule == REVERSED else uniform(rng) + self.ends[color] * (rule != SHUFFLED)
        self.ranker.sort(self.classes, self.used)
        for color in self.classes[:self.used]:
            placed, self.ends[color] = placed + self.ends[color], placed
        for vertex in range(self.size):
            self.order[self.ends[self.color[vertex]]] = vertex
            self.ends[self.color[vertex]] += 1
