from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.domains.scheduling.search.lines.auto.walk cimport Walk
from swo.domains.scheduling.search.lines.auto.descent cimport Descent
from swo.domains.scheduling.search.lines.auto.moves cimport Moves
from swo.domains.scheduling.search.lines.auto.repair cimport Repair
from swo.domains.scheduling.search.lines.auto.roulette cimport Roulette
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule, Standing
from swo.rng cimport Rng


cdef class Annealer(Arena):
    cdef Walk walk
    cdef WorkingSchedule schedule
    cdef Descent descent
    cdef Moves moves        # or None
    cdef Repair repair      # or None
    cdef Roulette roulette  # among the recipes of moves
    cdef double hottest     # this round's first temperature
    cdef double coldest
    cdef double penalty
    cdef double first_share  # of the load in the makespan's price; temperatures keep step with it
    cdef int64_t repair_debt
    cdef Standing record    # at the end of a round

    # Starts from the walk's best. A longer round, in work, can afford to start hotter.
    cdef void start_round(self, double length, Rng* rng, Budget budget) noexcept nogil
    # Goes on until the walk has done `work`, at the temperature for that share of the round.
    cdef void run(self, int64_t work, double progress, Rng* rng, Budget budget) noexcept nogil
    cdef void finish_round(self) noexcept nogil
    cdef double typical_rise(self, Rng* rng, Budget budget) noexcept nogil
    cdef void adapt_prices(self, double progress) noexcept nogil
