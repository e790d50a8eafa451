"""Iterated Greedy (Culberson and Luo, 1993): first fit, class by class, can never need more colours."""

from libc.stdint cimport INT32_MAX, int32_t, int64_t
from libc.string cimport memcpy, memset

from swo.budget cimport Budget
from swo.domains.coloring.auto.local.improver cimport ClassSorter, Improver
from swo.domains.coloring.graph.adjacency cimport Graph
from swo.domains.coloring.paper.constructor cimport Constructor
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng, below, uniform

cdef enum Rule:
    REVERSED
    LARGEST_FIRST
    SHUFFLED


cdef class IteratedGreedy(Improver):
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
