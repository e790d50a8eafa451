"""Annealing over the priorities of whole jobs. It settles which jobs wait, which no move of one task can change."""

cimport cython
from libc.math cimport log

from swo.core cimport better, no_solution
from swo.domains.scheduling.search.shops.shop cimport NONE
from swo.prioritizers.slide cimport slide
from swo.rng cimport below, uniform


@cython.final
cdef class JobOrder(Arena):
    def __init__(self, Dispatcher dispatcher):
        cdef int32_t task
        self.shop, self.dispatcher, self.score = dispatcher.shop, dispatcher, no_solution()
        self.jobs, self.tasks = self.take_ints(self.shop.size), self.take_ints(self.shop.size)
        owners = {}
        for task in self.shop.by_urgency[:self.shop.size]:
            owners[task if self.shop.job_of[task] == NONE else self.shop.job_of[task]] = None
        for task in owners:
            self.jobs[self.count] = task
            self.count += 1

    cdef Score step(self, double heat, Draft* draft, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t job, task, filled = 0, source = below(rng, self.count), target = below(rng, self.count)
        slide(self.jobs, source, target)
        for job in self.jobs[:self.count]:
            self.tasks[filled] = job
            filled += job < self.shop.size
            for task in self.shop.members[self.shop.first_member[job]:self.shop.first_member[job + 1]]:
                self.tasks[filled] = task
                filled += 1
        cdef Score score = self.dispatcher.dispatch(self.tasks, draft, budget)
        cdef double rise = <double>score.cost - self.score.cost
        if rise > 0 and score.violations == self.score.violations:
            self.usual_rise += (rise - self.usual_rise) / 100 if self.usual_rise else rise
        if better(score, self.score) or (
            score.violations == self.score.violations and rise <= -heat * self.usual_rise * log(1 - uniform(rng))
        ):
            self.score = score
        else:
            slide(self.jobs, target, source)
        return score
