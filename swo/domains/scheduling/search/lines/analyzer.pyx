"""Blame as excess cost: what a task costs, less the least that it could (section 3.1)."""

cimport cython

from swo.domains.scheduling.search.lines.sequence cimport Slot, end_of, fee_on, price_of
from swo.domains.scheduling.search.lines.tuning cimport FAULT_FACTOR


@cython.final
cdef class Analyzer(Arena):
    def __init__(self, Plant plant, least):
        self.plant = plant
        self.least_setup = <const int64_t*>self.borrow(least.setup, "int64")
        self.least_fee = <const int64_t*>self.borrow(least.fee, "int64")

    cdef void blame_all(self, WorkingSchedule schedule, double* blame) noexcept nogil:
        cdef int64_t makespan = schedule.makespan()
        cdef int32_t number
        for number in range(schedule.line_count):
            self.blame_line(schedule.lines + number, makespan, blame)

    cdef double blame_line(self, const LineState* line, int64_t makespan, double* blame) noexcept nogil:
        cdef const Slot* slot
        cdef int32_t index
        cdef double own, link, total = 0
        cdef double fault = 1 + FAULT_FACTOR * self.plant.dearest_setup
        if line.slots[line.count].faults:
            fault += max(0, price_of(line) - line.penalty * line.slots[line.count].faults)
        for index in range(1, line.count + 1):
            slot = line.slots + index
            own = fee_on(line, slot.task) - self.least_fee[slot.task]
            link = fault if slot.link == line.forbidden else max(0, slot.link - self.least_setup[slot.task])
            if not line.rules.is_bin:
                own += self.plant.timing_cost(slot.task, slot.end) - slot.job.least
                own += fault * (slot.end > slot.job.deadline)
                if self.plant.makespan_rate and end_of(line) >= makespan:
                    own += self.blame_makespan(line, index)
            own = max(0, own)
            blame[slot.task] = own + (link if index == 1 else link / 2)
            if index > 1:
                blame[(slot - 1).task] += link / 2
            total += own + link
        return total

    cdef double blame_makespan(self, const LineState* line, int32_t index) noexcept nogil:
        """The time that a task adds to its line, over that on its fastest one; and a little for being there."""
        cdef const Slot* slot = line.slots + index
        return self.plant.makespan_rate * (1.0 + slot.end - (slot - 1).end - self.plant.shortest_duration(slot.task))
