"""Colouring under further rules, where colours may not be interchangeable and one fewer may not be easier.

The search makes one try after another, each with its own choice of colours. A try starts with a greedy pass in
priority order, and the vertices that it leaves uncoloured take the blame.
"""

from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy

from swo.arena cimport Arena, copy_out
from swo.budget cimport Budget
from swo.core cimport Score, no_solution
from swo.domains.coloring.constrained.search cimport ConstrainedSearch
from swo.domains.coloring.domain cimport ColoringDomain
from swo.domains.coloring.graph.adjacency cimport Graph
from swo.domains.coloring.tuning cimport FIRST_PATIENCE, PATIENCE_GROWTH
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng, below


cdef class ConstrainedDomain(ColoringDomain):
    cdef ConstrainedSearch search
    cdef bint searches_locally
    cdef const int32_t* openings  # orders, each for a pass of its own before the tries begin
    cdef int32_t opening_count
    cdef int32_t opened
    cdef int32_t* ranking    # the palette; a try uses its first `count` colours
    cdef Ranker color_ranker
    cdef int32_t count
    cdef int32_t forced_count
    cdef bint has_lists
    cdef int32_t most_count
    cdef int32_t kept_count  # colours in the kept solution, if that is valid
    cdef Score score
    cdef int32_t failures    # since the last valid solution
    cdef double patience
    cdef double work_left
    cdef bint trying

    def __init__(self, palette, rule, limit, bint searches_locally, Budget budget):
        cdef Graph graph = palette.graph
        ColoringDomain.__init__(self, graph, limit, palette.bound, budget)
        cdef int32_t color, size = len(palette.labels), first_count = palette.first_count
        self.search = rule(palette)
        self.iteration_work = self.slice_work() if searches_locally else 0
        self.searches_locally = searches_locally
        self.openings = <const int32_t*>self.borrow(palette.openings, "int32")
        self.opening_count = len(palette.openings) if searches_locally else min(len(palette.openings), 1)
        self.ranking = self.take_ints(size)
        for color in range(size):
            self.ranking[color] = color
        self.color_ranker = Ranker(size)
        self.forced_count, self.has_lists = palette.forced_count, palette.listed_count > 0
        self.most_count = min(size, self.limit, graph.size if palette.balanced else size)
        self.count = self.most_count if limit is not None else min(max(first_count, self.lower_bound), self.most_count)
        self.infeasible |= palette.is_contradictory or self.lower_bound > size
        self.patience = FIRST_PATIENCE
        self.failures = -1

    def kept_solution(self):
        return copy_out(self.kept, self.size, "int32")

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        if self.opened < self.opening_count:
            memcpy(order, self.openings, self.size * sizeof(int32_t))
        else:
            ColoringDomain.first_order(self, order, rng)

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        cdef const int32_t* previous = self.color
        cdef int64_t before = budget.work
        cdef bint is_new = not self.trying
        if self.trying and self.searches_locally:
            return self.score
        if self.kept_count and 0 < self.opened < self.opening_count:
            order, previous = self.openings + <int64_t>self.opened * self.size, NULL
        elif is_new:
            self.plan_try(rng)
        self.opened += self.opened == 0 or previous == NULL
        self.trying = self.search.construct(self.ranking, self.count, order, previous, budget) and previous != NULL
        if self.search.missing < 0:
            return no_solution()
        budget.work += 1000
        self.work_left = (self.patience * (budget.work - before) if is_new else self.work_left) - (budget.work - before)
        return self.review(budget)

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        if not self.trying or not self.searches_locally or self.infeasible:
            return score
        cdef int64_t work = self.search.run(<int64_t>min(self.iteration_work, self.work_left + 1), rng)
        budget.work, self.work_left = budget.work + work, self.work_left - work
        return self.review(budget)

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        cdef int32_t vertex
        for vertex in range(self.size):
            blame[vertex] = self.color[vertex] < 0

    cdef void keep(self) noexcept nogil:
        memcpy(self.kept, self.color, self.size * sizeof(int32_t))
        if not self.score.violations:
            self.kept_count, self.failures, self.patience = self.score.cost, -1, FIRST_PATIENCE

    cdef Score adopt(self, object solution) except *:
        cdef Arena scratch = Arena()
        colors, valid = solution
        memcpy(self.color, scratch.borrow(colors, "int32"), self.size * sizeof(int32_t))
        return self.score_latest() if valid else no_solution()

    cdef Score review(self, Budget budget) noexcept nogil:
        budget.work += 5 * self.size + self.search.palette_size
        if self.trying and self.work_left < 0:
            self.patience *= PATIENCE_GROWTH
        self.trying &= self.search.missing > 0 and self.work_left >= 0
        memcpy(self.color, self.search.attempt, self.size * sizeof(int32_t))
        return self.score_latest()

    cdef Score score_latest(self) noexcept nogil:
        self.score = self.count_classes(self.color)
        return self.score

    cdef Score count_classes(self, const int32_t* colors) noexcept nogil:
        """Scores a colouring, and leaves the size of each class as its key."""
        cdef double* sizes = self.color_ranker.key
        cdef Score score = Score(0, 0)
        cdef int32_t color
        for color in range(self.search.palette_size):
            sizes[color] = 0
        for color in colors[:self.size]:
            if color < 0:
                score.violations += 1
            else:
                score.cost += sizes[color] == 0
                sizes[color] += 1
        return score

    cdef void plan_try(self, Rng* rng) noexcept nogil:
        """More colours until a try succeeds; from then on, the largest classes of the best, less one or more."""
        cdef int32_t most, chosen, spare, forced = self.forced_count, size = self.search.palette_size
        self.failures += 1
        if self.kept_count:
            self.count_classes(self.kept)
            self.color_ranker.sort(self.ranking + forced, size - forced)
            memcpy(self.color, self.kept, self.size * sizeof(int32_t))
            self.count = most = self.kept_count - 1
        else:
            most = self.most_count
            if self.failures:
                self.count = min(most, self.count + 1 + self.count * min(self.failures, 8) // 8)
        if not self.failures or self.count < most:
            return
        if self.search.balanced and most > self.lower_bound and below(rng, 2):
            self.count = most - 1 - below(rng, 1 + below(rng, most - self.lower_bound))
        size = size if self.has_lists or not self.kept_count else self.kept_count  # Unlisted colours are all alike.
        while forced < self.count < size:
            chosen = forced + below(rng, self.count - forced)
            spare = self.count + below(rng, 1 + below(rng, size - self.count))
            self.ranking[chosen], self.ranking[spare] = self.ranking[spare], self.ranking[chosen]
            if below(rng, 2):
                break
