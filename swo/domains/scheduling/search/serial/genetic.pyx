"""method="auto": a genetic search over orders, each child doubled back and forth until that gains nothing.

It runs in epochs, each with a fresh population whose size suits its length. They grow longer, and the last takes
all that is left. The cycle's own order adds a child in every iteration.
"""

from libc.math cimport INFINITY, sqrt
from libc.stdint cimport INT16_MAX, int16_t, int32_t, int64_t
from libc.string cimport memcpy

from swo.budget cimport Budget
from swo.core cimport Score, better, no_solution
from swo.domains.scheduling.search.serial.scheme cimport Timing
from swo.domains.scheduling.search.serial.domain cimport ProjectDomain
from swo.domains.scheduling.search.serial.network cimport BACKWARD, FORWARD
from swo.domains.scheduling.search.serial.population cimport Genome, OrderPopulation
from swo.domains.scheduling.search.serial.variation cimport Variation
from swo.rng cimport Rng, below, uniform
from swo.domains.scheduling.search.serial.tuning cimport (
    FEWEST_MEMBERS, FIRST_APART, FIRST_EPOCH, FOUNDER_NOISE, GROWTH, HASTY, HOPELESS, LAST_APART, LAST_EPOCHS,
    MEMBERS_BY_ROOT, MODE_HOPELESS, MODE_MEMBERS_BY_ROOT, MOST_GENES, MOST_MEMBERS, MOST_MUTATIONS, MOST_NEW_WAYS,
    RESOLUTION, SLICE_WORK, WELCOMING,
)

import numpy as np


cdef class GeneticDomain(ProjectDomain):
    def __init__(self, network, arrays, bounds):
        super().__init__(network, arrays, bounds)
        self.population = OrderPopulation(self.size, min(MOST_MEMBERS, MOST_GENES // max(1, self.size)))
        self.variation = Variation(network)
        self.tables[FORWARD], self.tables[BACKWARD] = self.scheme.new_timing(), self.scheme.new_timing()
        self.best = self.scheme.new_timing()
        self.best.score = no_solution()
        self.order = self.take_ints(self.size)
        self.epoch_length, self.progress = FIRST_EPOCH / GROWTH, 1

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t before = budget.work
        cdef Score score = ProjectDomain.construct(self, order, rng, budget)
        if not self.time_scale:
            self.time_scale, self.build_work = RESOLUTION / (self.latest.makespan + 1), budget.work - before + 100
        if better(score, self.best.score):
            self.note(&self.latest)
        return score

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t before = budget.work, length = max(SLICE_WORK, <int64_t>(6 * self.build_work))
        cdef double left = budget.work_left(length + self.build_work)
        if not better(score, no_solution()) or self.is_done(budget):
            return self.best.score
        if self.progress >= 1:
            self.start_epoch(left)
        self.raise_latest(budget)
        while budget.work < before + length and not self.is_done(budget):
            self.breed(rng, budget)
        left = min(left, self.epoch_work)
        self.progress += (1 - self.progress) * (budget.work - before) / left
        self.epoch_work -= budget.work - before
        return self.best.score

    cdef void raise_latest(self, Budget budget) noexcept nogil:
        memcpy(self.tables[FORWARD].way, self.latest.way, self.size * sizeof(int32_t))
        self.raise_child(FORWARD, self.sequence, budget)

    cdef bint is_done(self, Budget budget) noexcept nogil:
        cdef int64_t enough = max(self.lower_bound, budget.target_cost)
        return self.infeasible or (not self.best.score.violations and self.best.score.cost <= enough) or budget.spent()

    cdef void start_epoch(self, double left) noexcept nogil:
        self.epoch_length *= GROWTH
        self.epoch_work = self.epoch_length * self.build_work
        if left < LAST_EPOCHS * self.epoch_work:
            self.epoch_work = INFINITY
        cdef double length = left if self.epoch_work == INFINITY else self.epoch_work
        cdef double by_root = MODE_MEMBERS_BY_ROOT if self.network.chooser_count else MEMBERS_BY_ROOT
        self.wanted = <int32_t>min(self.population.capacity, by_root * sqrt(length / self.build_work))
        self.wanted = max(FEWEST_MEMBERS, self.wanted)
        self.population.parents = self.population.count = self.births = 0
        self.progress, self.cutoff = 0, INFINITY

    cdef void breed(self, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t direction = below(rng, 2) if self.network.is_reversible else FORWARD
        cdef int32_t parents = self.population.parents, mother = below(rng, parents), father
        cdef Genome* members = self.population.members
        cdef int32_t* ways = self.tables[direction].way
        if parents < 2:
            self.draw_order(direction, FOUNDER_NOISE, self.order, rng)
            self.scheme.line_up(direction, self.order, self.sequence)
            budget.work += 100 * self.size
            if self.network.chooser_count:
                self.draw_ways(ways, rng)
        else:
            father = (mother + 1 + below(rng, parents - 1)) % parents
            self.variation.cross(direction, members + mother, members + father, self.sequence, ways, rng)
            for _ in range(below(rng, MOST_MUTATIONS + 1)):
                self.variation.mutate(direction, self.sequence, rng)
            budget.work += 100 + 8 * self.size
            if self.network.chooser_count:
                self.vary_ways(ways, rng)
        self.raise_child(direction, self.sequence, budget)

    cdef void vary_ways(self, int32_t* ways, Rng* rng) noexcept nogil:
        cdef int32_t task = -1
        for _ in range(below(rng, MOST_NEW_WAYS + 1)):
            task = self.network.choosers[below(rng, self.network.chooser_count)]
            ways[task] = self.full.ledger.other_way(task, ways[task], rng)
        self.full.ledger.load(ways)
        self.full.ledger.repair(ways, task, rng)
        self.full.is_hasty = uniform(rng) < HASTY

    cdef void raise_child(self, int32_t direction, const int32_t* sequence, Budget budget) noexcept nogil:
        cdef Timing* table = self.tables + direction
        if not self.scheme.build(direction, sequence, table, budget):
            return
        if (table.score.violations or table.score.cost <= self.cutoff) and self.double_back(direction, budget):
            self.enlist()
        self.births += 1
        if self.births == self.wanted:
            self.next_generation(budget)

    cdef bint double_back(self, int32_t direction, Budget budget) noexcept nogil:
        """Forward-backward improvement. It leaves a forward timetable that is as good as any on the way."""
        cdef Timing* forward = self.tables + FORWARD
        cdef Timing* table
        cdef Score score
        while True:
            score = self.tables[direction].score
            if direction == FORWARD and better(score, self.best.score):
                self.note(forward)
            if self.network.is_reversible:
                direction = 1 - direction
            elif not self.scheme.shift_right(forward, self.tables + BACKWARD, budget):
                return False
            table = self.tables + direction
            if self.network.chooser_count:
                memcpy(table.way, self.tables[1 - direction].way, self.size * sizeof(int32_t))
            if not self.scheme.build(direction, self.tables[1 - direction].turned, table, budget):
                return False
            if not better(table.score, score):
                break
        if better(forward.score, self.best.score):
            self.note(forward)
        return True

    cdef void note(self, const Timing* forward) noexcept nogil:
        self.copy(forward, &self.best)

    cdef void enlist(self) noexcept nogil:
        cdef Genome* new = self.population.members + self.population.count
        cdef int32_t direction, task
        self.population.count += 1
        new.score, new.stands_apart = self.tables[FORWARD].score, False
        if self.network.chooser_count:
            memcpy(new.way, self.tables[FORWARD].way, self.size * sizeof(int32_t))
            new.critical = self.count_critical()
        for direction in range(2):
            memcpy(new.order[1 - direction], self.tables[direction].turned, self.size * sizeof(int32_t))
            for task in range(self.size):
                new.end[direction][task] = <int16_t>min(INT16_MAX, self.tables[direction].end[task] * self.time_scale)

    cdef int32_t count_critical(self) noexcept nogil:
        """The tasks that are in one place whether the schedule is pushed left or right."""
        cdef const Timing* forward = self.tables + FORWARD
        cdef int32_t task, count = 0
        cdef int64_t start
        for task in range(self.size):
            start = forward.end[task] - self.network.ways[forward.way[task]].duration
            count += start + self.tables[BACKWARD].end[task] >= forward.makespan
        return count

    cdef void next_generation(self, Budget budget) noexcept nogil:
        cdef int32_t number
        cdef Score score
        if not self.population.parents:
            self.spread = self.population.mean_distance()
        cdef double hopeless = MODE_HOPELESS if self.network.chooser_count else HOPELESS
        cdef double apart = LAST_APART + FIRST_APART * max(0, 1 - self.progress)
        budget.work += self.population.select(self.wanted, 1 + self.spread * apart)
        self.births, self.cutoff = 0, 0
        for number in range(self.population.parents):
            score = self.population.members[number].score
            self.cutoff = max(self.cutoff, INFINITY if score.violations else hopeless * score.cost)

    cdef void keep(self) noexcept nogil:
        self.copy(&self.best, &self.kept)

    cdef Score adopt(self, object solution) except *:
        cdef Score score = ProjectDomain.adopt(self, solution)
        if better(score, self.best.score):
            self.note(&self.latest)
        return self.best.score

    cdef Score welcome(self, object kept) except *:
        """It joins the population only late in an epoch, where it can no longer crowd out ideas that need time."""
        cdef int32_t way
        if self.progress < WELCOMING or not self.population.parents:
            return no_solution()
        ends, ways = kept
        starts = ends - np.array([self.network.ways[way].duration for way in ways], np.int64)
        self.adopt((np.argsort(starts, kind="stable"), ways))
        self.has_hint = False
        self.raise_latest(Budget())
        return self.best.score
