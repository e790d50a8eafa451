from libc.stdint cimport int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule
from swo.domains.scheduling.search.lines.snapshot cimport Snapshot
from swo.rng cimport Rng, next_bits

cdef enum:
    QUANTILE_BITS = 12


cdef class Walk(Arena):
    # The walk from schedule to schedule that all steps share: what it will accept, and the best that it has met.
    cdef WorkingSchedule schedule
    cdef Snapshot best
    cdef double temperature
    cdef double price         # of the working schedule
    cdef int64_t work         # since the caller last collected it
    cdef readonly int64_t tried  # moves and repairs, for the benchmarks
    cdef int64_t save_credit  # saving a large schedule at each small gain would take all the time
    cdef double movement      # how far the price has moved, in temperatures
    cdef float* quantiles     # of the exponential distribution

    cdef inline double allowance(self, Rng* rng) noexcept nogil:
        """How far uphill the next step may go: Metropolis's rule, drawn first so that pricing can stop early."""
        return self.temperature * self.quantiles[next_bits(rng) >> (64 - QUANTILE_BITS)]

    cdef inline int64_t work_done(self) noexcept nogil:
        """With the calendars'. They count apart, since C may read `work` before the call in `work += call()`."""
        self.work += self.schedule.calendar_work
        self.schedule.calendar_work = 0
        return self.work

    cdef inline int64_t goal(self) noexcept nogil:
        """The makespan to aim for."""
        return self.best.makespan - 1 if self.schedule.plant.makespan_rate else 0

    cdef void took(self, double change) noexcept nogil
    # After any change to the schedule that did not go through took().
    cdef void refresh(self) noexcept nogil
    cdef void save_if_best(self) noexcept nogil
