"""method="auto" for the makespan of a job shop with crews. It is searched as a project, whose lines are resources.

Tabu search orders lines far better, so it works beside that on the shop without its crews, and lends its orders.
"""

from libc.stdint cimport int32_t, int64_t

from swo.budget cimport Budget
from swo.core cimport Score, no_solution
from swo.domains.scheduling.search.serial.genetic cimport GeneticDomain
from swo.domains.scheduling.search.serial.network cimport FORWARD
from swo.domains.scheduling.search.shops.graphs.relinking cimport RelinkingDomain
from swo.domains.scheduling.search.shops.tuning cimport LOOSE, RELAXED_EVERY
from swo.rng cimport Rng, below

import numpy as np

from swo.domains.scheduling.prepare.projects.arrays import ProjectArrays
from swo.domains.scheduling.prepare.projects.bounds import Bounds
from swo.domains.scheduling.search.serial.network import Network
from swo.domains.scheduling.search.shops.graphs.tabu import BlockTabu


cdef class CrewDomain(GeneticDomain):
    cdef RelinkingDomain relaxed
    cdef int64_t turns
    cdef object durations

    def __init__(self, shop, arrays, bounds, project):
        counted = ProjectArrays(project._instance)
        least = Bounds(counted)
        super().__init__(Network(counted, least), counted, least)
        self.cost_unit, self.lower_bound, self.durations = arrays.cost, max(bounds.cost, least.cost), counted.duration
        self.relaxed = RelinkingDomain(shop, arrays, bounds, BlockTabu)

    def kept_solution(self):
        """As any shop's."""
        ends, ways = super().kept_solution()
        starts = ends - self.durations
        return np.argsort(starts, kind="stable"), ways, np.zeros(self.size, bool), starts, ends

    cdef Score adopt(self, object solution) except *:
        return GeneticDomain.adopt(self, solution[:2])

    cdef Score welcome(self, object kept) except *:
        return GeneticDomain.welcome(self, (kept[4], kept[1]))

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t task
        cdef const int32_t* starts
        GeneticDomain.improve(self, score, rng, budget)
        if self.is_done(budget) or not self.wanted:
            return self.best.score
        if not self.turns:
            self.relaxed.construct(self.sequence, rng, budget)
        if self.turns % RELAXED_EVERY == 0 and self.relaxed.best.score.cost > LOOSE * self.best.score.cost:
            self.relaxed.improve(no_solution(), rng, budget)
        self.turns += 1
        if self.relaxed.population.count:
            starts = self.relaxed.population.members[below(rng, self.relaxed.population.count)].start
            for task in range(self.size):
                self.order[task], self.ranker.key[task] = task, -starts[task]
            self.ranker.sort(self.order, self.size)
            self.scheme.line_up(FORWARD, self.order, self.sequence)
            self.raise_child(FORWARD, self.sequence, budget)
        return self.best.score
