"""Colouring with lists or balance, where colours are not interchangeable and one fewer may not be easier.

The search makes one try after another, each with its own choice of colours. A try starts with a greedy pass in
priority order, and the vertices that it leaves uncoloured take the blame.
"""

cimport cython
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint8_t
from libc.string cimport memcpy, memset

from swo.arena cimport Arena, copy_out
from swo.budget cimport Budget
from swo.core cimport Score, no_solution
from swo.domains.coloring.auto.local.partial cimport Weighting
from swo.domains.coloring.domain cimport ColoringDomain
from swo.domains.coloring.graph.adjacency cimport Graph, degree, gives_up
from swo.domains.coloring.tuning cimport FIRST_PATIENCE, PATIENCE_GROWTH
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng, below

cdef int64_t READS_BETWEEN_POLLS = 200_000


@cython.final
cdef class ConstrainedSearch(Weighting):
    """The weighting search, within lists of allowed colours and balanced classes."""

    cdef const int64_t* list_starts
    cdef const int32_t* listed
    cdef const int32_t* open_colors
    cdef int32_t open_count
    cdef uint8_t* is_open
    cdef int32_t palette_size

    # With balance, each open class ends with `quota` members, and `larger_left` more of them may have one more.
    cdef bint balanced
    cdef int32_t quota
    cdef int32_t larger_left
    cdef int32_t* class_size
    # Each class as a circular list, oldest member first. The heads follow the vertices in the same arrays.
    cdef int32_t* older
    cdef int32_t* newer

    def __init__(self, Graph graph, palette):
        self.palette_size = len(palette.labels)
        Weighting.__init__(self, graph, self.palette_size)
        self.list_starts = <const int64_t*>self.borrow(palette.starts, "int64")
        self.listed = <const int32_t*>self.borrow(palette.colors, "int32")
        self.is_open = self.take_bytes(self.palette_size)
        self.balanced = palette.balanced
        self.class_size = self.take_ints(self.palette_size)
        self.older = self.take_ints(graph.size + self.palette_size)
        self.newer = self.take_ints(graph.size + self.palette_size)

    cdef bint construct(
        self, const int32_t* colors, int32_t count, const int32_t* order, const int32_t* previous, Budget budget
    ) noexcept nogil:
        """Starts afresh with these colours: a greedy pass in `order`, in which a vertex keeps its previous colour
        if it can. Returns False if some vertex's list has none of the colours, or on Ctrl-C, which leaves `missing` -1.
        """
        cdef const int32_t* choices
        cdef int32_t vertex, color, chosen, choice_count, size = self.graph.size
        cdef int64_t reads = 0
        cdef bint has_choice, all_have_choice = True
        self.open_colors, self.open_count = colors, count
        self.quota, self.larger_left = size // max(count, 1), size % max(count, 1)
        self.target = self.impasse_size = 0
        memset(self.is_open, 0, self.palette_size)
        for color in colors[:count]:
            self.is_open[color], self.class_size[color] = True, 0
            self.older[size + color] = self.newer[size + color] = size + color
            self.target = max(self.target, color + 1)
        for vertex in range(size):
            self.vertices[vertex].color, self.vertices[vertex].weight = -1, 1

        for vertex in order[:size]:
            reads += 4 + count + degree(self.graph, vertex)
            if reads > READS_BETWEEN_POLLS:
                reads = 0
                if gives_up(budget, False):
                    self.missing = -1
                    return False
            self.price(vertex)
            chosen, has_choice = -1, False
            choice_count = self.candidates(vertex, &choices)
            for color in choices[:choice_count]:
                has_choice |= self.is_open[color]
                if not self.is_open[color] or self.cost[color] or self.is_full(color):
                    continue
                if color == previous[vertex]:
                    chosen = color
                    break
                if chosen < 0 or (self.balanced and self.class_size[color] < self.class_size[chosen]):
                    chosen = color
            all_have_choice &= has_choice
            if chosen >= 0:
                self.claim(vertex, chosen)
            else:
                self.impasse[self.impasse_size] = vertex
                self.impasse_size += 1
        self.save()
        return all_have_choice

    cdef int32_t candidates(self, int32_t vertex, const int32_t** colors) noexcept nogil:
        cdef int32_t count = self.list_starts[vertex + 1] - self.list_starts[vertex]
        colors[0] = self.listed + self.list_starts[vertex] if count else self.open_colors
        return count or self.open_count

    cdef bint is_full(self, int32_t color) noexcept nogil:
        return self.balanced and self.class_size[color] >= self.quota + (self.larger_left > 0)

    cdef int32_t choose(self, int32_t vertex, Rng* rng) noexcept nogil:
        cdef const int32_t* choices
        cdef int64_t cost, least = INT64_MAX
        cdef int32_t color, ties = 0, count = self.candidates(vertex, &choices)
        for color in choices[:count]:
            if not self.is_open[color]:
                continue
            cost = self.cost[color]
            if not cost and self.is_full(color):
                cost = self.vertices[self.newer[self.graph.size + color]].weight
            if cost <= least:
                ties = ties if cost == least else 0
                least, self.ties[ties] = cost, color
                ties += 1
        return self.ties[below(rng, ties)] if ties else -1

    cdef void claim(self, int32_t vertex, int32_t color) noexcept nogil:
        cdef int32_t head = self.graph.size + color
        Weighting.claim(self, vertex, color)
        if self.is_full(color):
            self.evict(self.newer[head])
        self.older[vertex], self.newer[vertex] = self.older[head], head
        self.newer[self.older[vertex]] = self.older[head] = vertex
        self.larger_left -= self.class_size[color] == self.quota
        self.class_size[color] += 1

    cdef void evict(self, int32_t vertex) noexcept nogil:
        cdef int32_t color = self.vertices[vertex].color
        self.newer[self.older[vertex]], self.older[self.newer[vertex]] = self.newer[vertex], self.older[vertex]
        self.class_size[color] -= 1
        self.larger_left += self.class_size[color] == self.quota
        Weighting.evict(self, vertex)


cdef class ConstrainedDomain(ColoringDomain):
    cdef ConstrainedSearch search
    cdef bint searches_locally
    cdef int64_t pass_work
    cdef int32_t* ranking    # the palette; a try uses its first `count` colours
    cdef Ranker color_ranker
    cdef int32_t count
    cdef int32_t forced_count
    cdef int32_t most_count
    cdef int32_t kept_count  # colours in the kept solution, if that is valid
    cdef Score score
    cdef int32_t failures    # since the last valid solution
    cdef double patience
    cdef double work_left
    cdef bint trying

    def __init__(self, palette, limit, bint searches_locally, Budget budget):
        cdef Graph graph = palette.graph
        ColoringDomain.__init__(self, graph, limit, palette.bound, budget)
        cdef int32_t color, size = len(palette.labels), first_count = palette.first_count
        self.search = ConstrainedSearch(graph, palette)
        self.iteration_work = self.slice_work() if searches_locally else 0
        self.searches_locally = searches_locally
        self.pass_work = 1000 + 2 * graph.read_cost * graph.edge_count + graph.size * (30 + 2LL * first_count)
        self.ranking = self.take_ints(size)
        for color in range(size):
            self.ranking[color] = color
        self.color_ranker = Ranker(size)
        self.forced_count = palette.forced_count
        self.most_count = min(size, self.limit, graph.size if palette.balanced else size)
        self.count = self.most_count if limit is not None else min(max(first_count, self.lower_bound), self.most_count)
        self.infeasible |= palette.is_contradictory or self.lower_bound > size
        self.patience = FIRST_PATIENCE
        self.failures = -1

    def kept_solution(self):
        return copy_out(self.kept, self.size, "int32")

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        if self.trying and self.searches_locally:
            return self.score
        if not self.trying:
            self.plan_try(rng)
        self.trying = self.search.construct(self.ranking, self.count, order, self.color, budget)
        if self.search.missing < 0:
            return no_solution()
        return self.review(self.pass_work, budget)

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        if not self.trying or not self.searches_locally or self.infeasible:
            return score
        return self.review(self.search.run(<int64_t>min(self.iteration_work, self.work_left + 1), rng), budget)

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

    cdef Score review(self, int64_t work, Budget budget) noexcept nogil:
        budget.work += work + 5 * self.size
        self.work_left -= work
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
        self.work_left = self.patience * self.pass_work
        if not self.failures or self.count < most:
            return
        if self.search.balanced and most > self.lower_bound and below(rng, 2):
            self.count = most - 1 - below(rng, 1 + below(rng, most - self.lower_bound))
        while forced < self.count < size:
            chosen = forced + below(rng, self.count - forced)
            spare = self.count + below(rng, 1 + below(rng, size - self.count))
            self.ranking[chosen], self.ranking[spare] = self.ranking[spare], self.ranking[chosen]
            if below(rng, 2):
                break
