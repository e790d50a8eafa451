"""Accepts steps, and remembers the best schedule on the way."""

cimport cython
from libc.math cimport fabs, log
from libc.stdint cimport int32_t

from swo.domains.scheduling.search.lines.schedule cimport ahead
from swo.domains.scheduling.search.lines.sequence cimport LineState
from swo.domains.scheduling.search.lines.tuning cimport BREAKS_FOR_A_TREND, MOST_MOVEMENT, TASKS_FOR_A_TREND


@cython.final
cdef class Walk(Arena):
    def __init__(self, WorkingSchedule schedule):
        cdef int32_t index, count = 1 << QUANTILE_BITS
        cdef LineState* line
        self.schedule = schedule
        for line in schedule.lines[:schedule.line_count]:
            if line.rules.calendar.break_count >= BREAKS_FOR_A_TREND:
                line.least_trend = TASKS_FOR_A_TREND * schedule.plant.steepest_rate * line.stretch
        self.best = Snapshot(schedule.plant)
        self.quantiles = <float*>self.take(count, sizeof(float))
        for index in range(count):
            self.quantiles[index] = -log((index + 0.5) / count)

    cdef void took(self, double change) noexcept nogil:
        if change == 0:
            return
        self.price += change
        self.movement += min(MOST_MOVEMENT, fabs(change) / self.temperature)
        cdef bint may_be_best = self.price < self.best.standing.cost or self.best.standing.faults
        if self.save_credit > 0 and (may_be_best or self.schedule.plant.makespan_rate):
            self.save_if_best()

    cdef void refresh(self) noexcept nogil:
        self.price = self.schedule.price()
        self.save_if_best()

    cdef void save_if_best(self) noexcept nogil:
        cdef int64_t work = 0
        if ahead(self.schedule.standing(), self.best.standing):
            work = self.best.save(self.schedule)
        self.save_credit -= work
        self.work += work + 3 * self.schedule.line_count
