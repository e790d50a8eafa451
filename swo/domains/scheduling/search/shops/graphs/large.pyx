"""method="auto" for the makespan of a very large graph: one schedule is doubled back, and then searched in windows.

To double back is to build it from its end and again from its start, each time in the order that the last build gives.
Gaps close all over the schedule at once, where tabu search would mend one critical path at a time.
"""

from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy

from swo.budget cimport Budget
from swo.domains.scheduling.search.shops.graphs.filling cimport GapFiller
from swo.domains.scheduling.search.shops.graphs.relinking cimport GraphDomain
from swo.domains.scheduling.search.shops.tuning cimport DOUBLING_NOISE, DOUBLING_PATIENCE, DOUBLING_SHARE
from swo.rng cimport Rng, uniform


cdef class LargeShopDomain(GraphDomain):
    cdef GapFiller filler
    cdef double noise
    cdef int64_t rounds
    cdef int64_t best_round

    def __init__(self, shop, arrays, bounds, search_type):
        super().__init__(shop, arrays, bounds, search_type)
        self.filler, self.noise = GapFiller(self.graph, arrays), DOUBLING_NOISE * arrays.shortest.mean()

    cdef void run(self, int64_t enough, double left, Rng* rng, Budget budget) noexcept nogil:
        if self.has_guest:
            self.take_guest()
        elif not self.has_run and self.has_an_order_of_jobs():
            self.flow.run(self.flow.best, &self.spare)
            self.begin_run(&self.spare)
        if self.is_running:
            GraphDomain.run(self, enough, left, rng, budget)
        else:
            self.double_back(left, rng, budget)

    cdef void take_guest(self) noexcept nogil:
        """Another search's best takes the place of its own. While it doubles back, it goes on from the spare draft."""
        self.has_guest = False
        if self.spare.score.cost < self.best.score.cost:
            self.builder.copy(&self.spare, &self.best)
            if self.is_running or (not self.has_run and self.has_an_order_of_jobs()):
                self.begin_run(&self.best)

    cdef void double_back(self, double left, Rng* rng, Budget budget) noexcept nogil:
        if not self.has_run:
            self.begin()
        self.has_run = True
        self.build(True, rng)
        self.rounds += 1
        self.note(self.build(False, rng))
        cdef double spent = budget.work + self.graph.work - self.epoch_began
        cdef bint is_late = spent > DOUBLING_SHARE * (spent + left)
        if is_late or self.rounds > DOUBLING_PATIENCE + 1.5 * self.best_round:
            self.begin_run(&self.best)

    cdef void begin(self) noexcept nogil:
        """From the better of the cycle's schedule and one in which every job keeps an even pace."""
        self.builder.copy(&self.latest, &self.spare)
        memcpy(self.spare.sequence, self.paced, self.size * sizeof(int32_t))
        if self.shop.makespan_rate * self.filler.fill(&self.spare, False, False) >= self.latest.score.cost:
            self.builder.copy(&self.latest, &self.spare)

    cdef int64_t build(self, bint is_backward, Rng* rng) noexcept nogil:
        cdef int32_t* sequence = self.spare.sequence
        cdef int32_t task, last = self.size - 1
        for task in range(self.size // 2):
            sequence[task], sequence[last - task] = sequence[last - task], sequence[task]
        for task in range(self.size):
            self.filler.ranker.key[task] = self.spare.end[task] + self.noise * uniform(rng)
        self.filler.arrange(&self.spare, is_backward)
        self.graph.work += 200 * <int64_t>self.size
        return self.filler.fill(&self.spare, is_backward, False)

    cdef void note(self, int64_t makespan) noexcept nogil:
        if self.shop.makespan_rate * makespan < self.best.score.cost:
            self.builder.copy(&self.spare, &self.best)
            self.sort_by_start(&self.best)
            self.best.score.cost, self.best_round = self.shop.makespan_rate * makespan, self.rounds
