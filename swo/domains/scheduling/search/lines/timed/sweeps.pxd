from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.thermostat cimport Thermostat
from swo.domains.scheduling.search.lines.timed.timeline cimport Edit, Timeline, Track
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng


cdef class Sweeps(Arena):
    cdef Plant plant
    cdef Timeline timeline
    cdef Thermostat thermostat
    cdef Ranker ranker
    cdef int32_t* order
    cdef Edit own
    cdef Edit other

    # Tries a few moves of each task, in the order of time. The lines are left to be timed.
    cdef void sweep(self, Rng* rng, Budget budget) noexcept nogil
    cdef int64_t wanted_end(self, int32_t task, Rng* rng) noexcept nogil
    cdef int32_t block_from(self, const Track* track, int32_t index, Rng* rng) noexcept nogil
    cdef void move_along(self, Track* track, int32_t index, Rng* rng) noexcept nogil
    cdef void move_across(self, Track* track, int32_t index, Track* target, Rng* rng) noexcept nogil
    cdef void take_in(self, Edit* edit, const Track* source, int32_t first, int32_t count, bint frees) noexcept nogil
    cdef void decide(self, bint has_other, Rng* rng) noexcept nogil
