"""method="auto" for a graph whose jobs have costs. A child takes each job whole from one of its parents.

What matters most there is which jobs wait for which, and no blend of two schedules keeps that.
"""

from libc.math cimport sqrt
from libc.stdint cimport INT64_MAX, int32_t, int64_t
from libc.string cimport memcpy

from swo.budget cimport Budget
from swo.domains.scheduling.search.shops.graphs.filling cimport GapFiller
from swo.domains.scheduling.search.shops.graphs.population cimport Member
from swo.domains.scheduling.search.shops.graphs.relinking cimport RelinkingDomain
from swo.domains.scheduling.search.shops.tuning cimport (
    CLIMBING, CROSSED_APART, CROSSED_BY_ROOT, CUT, FOUNDER_SPREAD, LONGEST_CROSSING, SHIFTED,
)
from swo.rng cimport Rng, below, uniform

import numpy as np

from swo.domains.scheduling.prepare.shops.forms import groups_of
from swo.domains.scheduling.prepare.shops.terms import Terms


cdef class JobCrossingDomain(RelinkingDomain):
    cdef GapFiller filler
    cdef const int32_t* group  # by task: its job or, without one, that of a predecessor
    cdef int32_t group_count
    cdef const int64_t* heads
    cdef const double* delay   # by group: how long it may wait at first, at most
    cdef double* draws         # by group

    def __init__(self, shop, arrays, bounds, search_type):
        super().__init__(shop, arrays, bounds, search_type)
        self.filler, groups = GapFiller(self.graph, arrays), groups_of(arrays)
        self.first_apart = CROSSED_APART
        self.group, self.group_count = <int32_t*>self.borrow(groups, "int32"), groups.max() + 1
        self.heads, self.draws = <int64_t*>self.borrow(bounds.head, "int64"), self.take_doubles(self.group_count)
        terms, work = arrays.derived(Terms), np.bincount(groups, arrays.shortest) + 1
        weights = np.bincount(groups[terms.ends], (terms.rate + terms.fee / work.mean())[terms.term_of_end], len(work))
        delays = work / work.mean() / np.maximum(weights / weights.max(), 0.1)
        self.delay = <double*>self.borrow(FOUNDER_SPREAD * bounds.makespan * delays / delays.max(), "float64")

    def flow_search(self, arrays):
        """None, since that orders the jobs for the makespan."""

    cdef void draw_founder(self, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t group
        if not self.population.count:
            RelinkingDomain.draw_founder(self, rng, budget)
            return
        for group in range(self.group_count):
            self.draws[group] = uniform(rng) * self.delay[group]
        self.climb(CLIMBING * self.epoch_left / self.population.wanted, rng, budget)
        self.hold_back()

    cdef void climb(self, double work, Rng* rng, Budget budget) noexcept nogil:
        """Changes how long one job is held back at a time, and keeps each change that costs no more."""
        cdef double old, until = budget.work + self.graph.work + work
        cdef int64_t cost, least = self.hold_back()
        cdef int32_t group
        while budget.work < until and not budget.spent():
            group = below(rng, self.group_count)
            old = self.draws[group]
            self.draws[group] += (2 * uniform(rng) - 1) * uniform(rng) * self.delay[below(rng, self.group_count)]
            cost = self.hold_back()
            if cost > least:
                self.draws[group] = old
            least, budget.work, self.graph.work = min(least, cost), budget.work + self.graph.work, 0

    cdef int64_t hold_back(self) noexcept nogil:
        """Fills the spare draft with each job held back by its draw, and returns the cost."""
        cdef int32_t task
        for task in range(self.size):
            self.filler.ranker.key[task] = -(self.heads[task] + self.draws[self.group[task]])
        self.fill(True)
        self.graph.work += 80 * self.size
        return self.search.load(self.spare.sequence, self.spare.way)

    cdef void cross(self, const Member* one, const Member* other, Rng* rng) noexcept nogil:
        """The first parent gives jobs at random, or those that it ends early, or all of them with one moved."""
        cdef double form = uniform(rng), share = 0.3 + 0.4 * uniform(rng)
        cdef int32_t group, task, moved = below(rng, self.size), moment = one.start[below(rng, self.size)]
        cdef double shift = (moment - one.start[moved]) * uniform(rng) if form < SHIFTED else 0
        cdef const Member* parent
        for group in range(self.group_count):
            self.draws[group] = 0 if form < SHIFTED + CUT else uniform(rng)
        for task in range(self.size if SHIFTED <= form < SHIFTED + CUT else 0):
            self.draws[self.group[task]] += one.start[task] > moment
        for task in range(self.size):
            group = self.group[task]
            parent = one if self.draws[group] < share else other
            self.spare.way[task] = parent.way[task]
            self.filler.ranker.key[task] = -(parent.start[task] + (shift if group == self.group[moved] else 0))
        self.fill(False)

    cdef void fill(self, bint may_choose) noexcept nogil:
        memcpy(self.spare.sequence, self.paced, self.size * sizeof(int32_t))
        self.filler.arrange(&self.spare, False)
        self.filler.fill(&self.spare, False, may_choose)
        self.sort_by_start(&self.spare)

    cdef void plan_epoch(self, double left, double run_work) noexcept nogil:
        """Its runs are short, and the first says little of the others."""
        run_work = self.size * (1000.0 + 25 * self.group_count)
        self.epoch_left = min(left, LONGEST_CROSSING * run_work) if left < INT64_MAX else 5000 * run_work
        cdef double members = CROSSED_BY_ROOT * sqrt(self.epoch_left / run_work)
        self.population.wanted = <int32_t>min(max(4, members), self.population.capacity)
