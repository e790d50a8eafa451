"""SWO for gaps between colours, and a population of colourings that edge weighting improves."""

cimport cython
from libc.stdint cimport INT32_MAX, INT64_MAX, int32_t, int64_t, uint8_t
from libc.stdlib cimport abs
from libc.string cimport memcpy, memset

from swo.arena cimport Arena, copy_out
from swo.budget cimport Budget
from swo.core cimport Score, better, no_solution
from swo.domains.coloring.bandwidth.search cimport Arc, GapSearch
from swo.domains.coloring.domain cimport ColoringDomain
from swo.domains.coloring.graph.adjacency cimport gives_up
from swo.domains.coloring.tuning cimport (
    ALIKE_SHARE, CHILDREN_PER_ROUND, CHILD_STEPS, CHILD_STEPS_PER_VERTEX, POPULATION,
)
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng, below

cdef int64_t WORK_BETWEEN_POLLS = 500_000


@cython.final
cdef class Population(Arena):
    """Colourings within one span. A child has one region from one parent, and the rest from another."""

    cdef GapSearch search
    cdef int32_t size
    cdef int32_t* members
    cdef int64_t* costs
    cdef int32_t founders  # members that are left from a wider span, and go first
    cdef int64_t children  # within this span and round
    cdef int64_t steps
    cdef int32_t* region
    cdef uint8_t* is_in_region

    def __init__(self, GapSearch search):
        self.search, self.size = search, search.size
        self.members = self.take_ints(<int64_t>POPULATION * self.size)
        self.costs = self.take_longs(POPULATION)
        self.steps = max(CHILD_STEPS, CHILD_STEPS_PER_VERTEX * self.size)
        self.region = self.take_ints(self.size)
        self.is_in_region = self.take_bytes(self.size)

    cdef inline int32_t* member(self, int64_t place) noexcept nogil:
        return self.members + place * self.size

    cdef void start_from(self, const int32_t* color, int32_t unit, Rng* rng) noexcept nogil:
        cdef int32_t vertex
        for vertex in range(self.size):
            self.search.color[vertex] = color[vertex] // unit if color[vertex] >= 0 else -1
        self.founders, self.children = max(self.founders, min(self.children, POPULATION)), 0
        self.search.load(rng)

    cdef bint run(self, int64_t work, Rng* rng) noexcept nogil:
        """Returns whether the search holds a valid colouring."""
        while self.search.broken_count and self.search.work < work:
            self.search.run(self.steps, work, rng)
            if self.search.broken_count and self.search.steps == self.steps:
                self.admit()
                self.breed(rng)
                self.search.load(rng)
        return not self.search.broken_count

    cdef void admit(self) noexcept nogil:
        """The child may replace a member that is much like it, or else the worst."""
        cdef int64_t place, distance, rival = self.children, worst = 0, least = INT64_MAX
        cdef bint is_mirrored
        self.children += 1
        if rival >= POPULATION:
            for place in range(POPULATION):
                distance = self.distance(self.member(place), self.search.best, &is_mirrored)
                rival, least = place if distance < least else rival, min(distance, least)
                worst = place if self.costs[place] > self.costs[worst] else worst
            rival = rival if least < ALIKE_SHARE * 2 * self.search.edge_count * self.search.span else worst
            if self.search.best_cost > self.costs[rival]:
                return
        memcpy(self.member(rival), self.search.best, self.size * sizeof(int32_t))
        self.costs[rival] = self.search.best_cost

    cdef void breed(self, Rng* rng) noexcept nogil:
        cdef int32_t* child = self.search.color
        cdef int32_t vertex, mother = below(rng, POPULATION)
        cdef const int32_t* father = self.member((mother + 1 + below(rng, POPULATION - 1)) % POPULATION)
        cdef bint is_mirrored
        if self.children == CHILDREN_PER_ROUND:
            self.children = self.founders = 0
        if self.children < self.founders:
            memcpy(child, self.member(self.children), self.size * sizeof(int32_t))
        elif self.children < POPULATION:
            memset(child, -1, self.size * sizeof(int32_t))
        else:
            memcpy(child, self.member(mother), self.size * sizeof(int32_t))
            self.distance(child, father, &is_mirrored)
            for vertex in self.region[:self.grow_region(rng)]:
                child[vertex] = self.search.span - 1 - father[vertex] if is_mirrored else father[vertex]
                self.is_in_region[vertex] = False

    cdef int32_t grow_region(self, Rng* rng) noexcept nogil:
        """From a quarter to a half of the vertices, around one that is drawn by its degree."""
        cdef const Arc* arcs = self.search.arcs
        cdef int32_t done = 0, count = 1, wanted = self.size // 4 + below(rng, self.size // 4 + 1)
        cdef int64_t arc
        self.region[0] = self.search.edges[below(rng, self.search.edge_count)].ends[below(rng, 2)]
        self.is_in_region[self.region[0]] = True
        while done < count < wanted:
            for arc in range(self.search.starts[self.region[done]], self.search.starts[self.region[done] + 1]):
                if count < wanted and not self.is_in_region[arcs[arc].other]:
                    self.region[count], self.is_in_region[arcs[arc].other] = arcs[arc].other, True
                    count += 1
            done += 1
        return count

    cdef int64_t distance(self, const int32_t* one, const int32_t* other, bint* is_mirrored) noexcept nogil:
        """How far the colours differ, weighted by degree. Upside down, a colouring is the same one."""
        cdef int64_t degree, straight = 0, mirrored = 0
        cdef int32_t vertex
        for vertex in range(self.size):
            degree = self.search.starts[vertex + 1] - self.search.starts[vertex]
            straight += degree * abs(one[vertex] - other[vertex])
            mirrored += degree * abs(one[vertex] - (self.search.span - 1 - other[vertex]))
        self.search.work += 3 * self.size
        is_mirrored[0] = mirrored < straight
        return min(straight, mirrored)


cdef class BandwidthDomain(ColoringDomain):
    # A vertex that finds no colour has -1. `target` is the span to aim for.
    cdef const int64_t* starts
    cdef const int32_t* others
    cdef const int32_t* gaps  # by arc
    cdef const int64_t* list_starts
    cdef const int32_t* listed
    cdef Ranker arc_ranker
    cdef int32_t* blockers    # the arcs of one vertex, from 0
    cdef int32_t* hint
    cdef Score score
    cdef Score kept_score

    cdef Population population  # None without local search
    cdef int32_t unit
    cdef int32_t aimed_at       # 0 if the population has yet to start from the kept colouring, and -1 if it cannot
    cdef int32_t leap           # how far below the best it aims. It doubles while the first child succeeds.
    cdef int32_t* by_color

    def __init__(self, spectrum, limit, bint searches_locally, Budget budget):
        ColoringDomain.__init__(self, spectrum.graph, limit, min(spectrum.bound, INT32_MAX), budget)
        arcs = spectrum.arcs
        self.infeasible |= spectrum.bound > self.limit
        self.starts = <const int64_t*>self.borrow(arcs.starts, "int64")
        self.others = <const int32_t*>self.borrow(arcs.others, "int32")
        self.gaps = <const int32_t*>self.borrow(arcs.gaps[arcs.edges], "int32")
        self.list_starts = <const int64_t*>self.borrow(spectrum.starts, "int64")
        self.listed = <const int32_t*>self.borrow(spectrum.colors, "int32")
        self.arc_ranker = Ranker(self.graph.max_degree)
        self.blockers = self.take_ints(self.graph.max_degree)
        self.target, self.unit, self.leap = min(spectrum.enough, self.limit), spectrum.unit, 1
        self.kept_score = no_solution()
        if searches_locally:
            self.population = Population(GapSearch(spectrum))
            self.by_color = self.take_ints(self.size)
            self.iteration_work = self.slice_work()

    def kept_solution(self):
        return copy_out(self.kept, self.size, "int32")

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        """Each vertex takes its lowest free colour. Those that have no choice go first."""
        cdef int64_t next_poll = budget.work + WORK_BETWEEN_POLLS
        cdef int32_t vertex, has_choice
        memset(self.color, -1, self.size * sizeof(int32_t))
        for has_choice in range(2):
            for vertex in order[:self.size]:
                if (self.list_starts[vertex + 1] - self.list_starts[vertex] != 1) != has_choice:
                    continue
                if self.hint != NULL and self.hint[vertex] >= 0:
                    self.color[vertex] = self.lowest_free(vertex, self.hint[vertex])
                if self.color[vertex] < 0:
                    self.color[vertex] = self.lowest_free(vertex, 0)
                budget.work += 30 + 40 * (self.starts[vertex + 1] - self.starts[vertex])
                if budget.work > next_poll:
                    next_poll = budget.work + WORK_BETWEEN_POLLS
                    if gives_up(budget, self.has_kept):
                        return no_solution()
        self.hint = NULL
        return self.score_latest()

    cdef int32_t lowest_free(self, int32_t vertex, int64_t color) noexcept nogil:
        """From `color` on, or -1. It sweeps the spans that the neighbours block, by their lower ends."""
        cdef const int32_t* others = self.others + self.starts[vertex]
        cdef const int32_t* gaps = self.gaps + self.starts[vertex]
        cdef int64_t choice = self.list_starts[vertex], end = self.list_starts[vertex + 1]
        cdef bint has_list = choice < end
        cdef int32_t arc, place = 0, count = 0
        for arc in range(self.starts[vertex + 1] - self.starts[vertex]):
            self.blockers[count], self.arc_ranker.key[arc] = arc, gaps[arc] - self.color[others[arc]]
            count += self.color[others[arc]] >= 0
        self.arc_ranker.sort(self.blockers, count)
        while True:
            while choice < end and self.listed[choice] < color:
                choice += 1
            if has_list:
                color = self.listed[choice] if choice < end else INT64_MAX
            if color >= self.limit:
                return -1
            if place == count or -self.arc_ranker.key[self.blockers[place]] >= color:
                return color
            arc, place = self.blockers[place], place + 1
            color = max(color, <int64_t>self.color[others[arc]] + gaps[arc])

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t vertex
        cdef bint has_succeeded
        if self.infeasible or better(score, self.kept_score) or not better(score, no_solution()) or not self.aim(rng):
            return score
        has_succeeded = self.population.run(self.iteration_work, rng)
        budget.work, self.population.search.work = budget.work + self.population.search.work, 0
        if has_succeeded:
            self.leap, self.aimed_at = 1 if self.population.children else min(2 * self.leap, 1 << 20), 0
            for vertex in range(self.size):
                self.by_color[vertex], self.ranker.key[vertex] = vertex, -self.population.search.color[vertex]
            # In the order of its colours, first fit can only lower each of them.
            self.ranker.sort(self.by_color, self.size)
            return self.construct(self.by_color, rng, budget)
        if self.leap > 1 and self.population.children:
            self.leap, self.aimed_at = self.leap // 2, 0
        return score

    cdef bint aim(self, Rng* rng) noexcept nogil:
        """Returns whether the population can run."""
        cdef int32_t span = (self.target - 1) // self.unit + 1
        if self.population is not None and not self.aimed_at:
            span = min(span, max(span - self.leap + 1, (self.lower_bound - 1) // self.unit + 1))
            self.aimed_at = span if self.target > 0 and self.population.search.aim(span) else -1
            if self.aimed_at > 0:
                self.population.start_from(self.kept, self.unit, rng)
        return self.aimed_at > 0

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        cdef int32_t vertex
        for vertex in range(self.size):
            blame[vertex] = not 0 <= self.color[vertex] < self.target

    cdef Score score_latest(self) noexcept nogil:
        cdef int32_t color
        self.score = Score(0, 0)
        for color in self.color[:self.size]:
            self.score.violations += color < 0
            self.score.cost = max(self.score.cost, color + 1)
        return self.score

    cdef void keep(self) noexcept nogil:
        memcpy(self.kept, self.color, self.size * sizeof(int32_t))
        self.has_kept, self.kept_score = True, self.score
        if not self.score.violations:
            self.target, self.aimed_at = self.score.cost - 1, 0

    cdef Score adopt(self, object solution) except *:
        cdef Arena scratch = Arena()
        colors, valid = solution
        if not valid:
            self.hint = <int32_t*>self.borrow(colors, "int32")
            return no_solution()
        memcpy(self.color, scratch.borrow(colors, "int32"), self.size * sizeof(int32_t))
        return self.score_latest()
