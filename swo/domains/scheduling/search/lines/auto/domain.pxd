from swo.budget cimport Budget
from swo.domains.scheduling.search.lines.domain cimport LineScheduler
from swo.domains.scheduling.search.lines.auto.annealer cimport Annealer
from swo.domains.scheduling.search.lines.auto.breeder cimport Breeder
from swo.domains.scheduling.search.lines.auto.walk cimport Walk
from swo.domains.scheduling.search.lines.auto.repair cimport Repair
from swo.domains.scheduling.search.lines.ejection.chains cimport Chains
from swo.domains.scheduling.search.lines.snapshot cimport Snapshot
from swo.rng cimport Rng


cdef class AutoScheduler(LineScheduler):
    cdef readonly Walk walk
    cdef Repair repair       # or None
    cdef Annealer annealer
    cdef Breeder breeder     # or None
    cdef Chains chains       # or None
    cdef bint has_start      # the caller's, in the schedule
    cdef bint is_built
    cdef bint has_opened
    cdef bint is_breeding
    cdef bint favours_breeding
    # All in work.
    cdef double slice_length  # of an iteration
    cdef double turn_length   # the favourite's
    cdef double turn_left
    cdef double reserve       # of the budget: the search plans to be done when this much is left
    cdef double progress      # through the annealer's turn, from 0 to 1
    cdef double chain_share   # of the work
    cdef double chain_debt

    cdef bint offer(self, Snapshot snapshot) noexcept nogil
    cdef void run_chains(self, double left, Rng* rng, Budget budget) noexcept nogil
    cdef bint favourite_trails(self) noexcept nogil
    cdef void start_turn(self, double left, Rng* rng, Budget budget) noexcept nogil
