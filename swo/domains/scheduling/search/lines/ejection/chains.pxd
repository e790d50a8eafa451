from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.core cimport Score
from swo.domains.scheduling.search.lines.ejection.bookings cimport MOST_EJECTED, Bookings, Chance, Change
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.snapshot cimport Snapshot
from swo.rng cimport Rng

cdef enum:
    LONGEST_CHAIN = 8

# A task would follow booking `after`, in place of the next `ejected`.
ctypedef struct Opening:
    double harm
    const Chance* chance
    int32_t after
    int32_t ejected

ctypedef struct Claim:
    double weight    # how loath a chain is to eject the task, blame aside
    double blame     # for the times that it has had to eject others
    int64_t fee      # of leaving it out
    int64_t placed   # the chain that last placed it, and so may not eject it
    int32_t index    # among those left out
    bint must_run


cdef class Chains(Arena):
    cdef Plant plant
    cdef Bookings bookings
    cdef Claim* claims
    cdef double unit         # of cost: what counts as much as ejecting one task
    cdef int32_t* left_out
    cdef int32_t left_count
    cdef Score penalty       # for those: how many have to run, and the fees of the others
    cdef int64_t count       # of chains so far
    cdef Change[LONGEST_CHAIN + 1] changes
    cdef int32_t[LONGEST_CHAIN * MOST_EJECTED + 1] hand
    cdef int32_t in_hand
    cdef Score best
    cdef Snapshot record     # the best, once it has all tasks that must run
    cdef bint has_news

    # Tasks that break a rule there are left out.
    cdef void start_from(self, Snapshot snapshot) noexcept nogil
    # `progress` is that of the whole run, from 0 to 1.
    cdef void run(self, int64_t work, double progress, Rng* rng, Budget budget) noexcept nogil
    cdef Score score(self) noexcept nogil
    cdef void chain(self, int32_t first, double allowance, Rng* rng) noexcept nogil
    cdef Opening best_opening(self, int32_t task, const Change* lifted, Rng* rng) noexcept nogil
    cdef void consider(self, const Chance* chance, int32_t barred, Opening* best, Rng* rng) noexcept nogil
    cdef void count_out(self, int32_t task, int32_t sign) noexcept nogil
    cdef void leave_out(self, int32_t task) noexcept nogil
    cdef void note_best(self) noexcept nogil
