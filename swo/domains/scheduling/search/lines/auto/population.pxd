from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule, Standing
from swo.rng cimport Rng
from swo.prioritizers.sorts cimport Ranker

# A schedule, as the order in which its tasks begin.
ctypedef struct Member:
    Standing standing
    int32_t* order
    int32_t* line    # by task
    int32_t* before  # by task: the one that it follows, or -1
    int64_t* begin   # by task: when its setup may begin


cdef class Population(Arena):
    cdef Plant plant
    cdef WorkingSchedule schedule
    cdef Ranker ranker
    cdef Member* members
    cdef int32_t count
    cdef int32_t capacity
    cdef Member newcomer
    cdef int32_t* is_inherited

    # The working schedule becomes the newcomer, if it is better. Returns whether it was.
    cdef bint nominate(self) noexcept nogil
    # The newcomer takes a free place, or that of a worse member: one very like it, or else the worst.
    cdef void admit(self) noexcept nogil
    # Fills the schedule with a child of two members. Returns its work.
    cdef int64_t breed(self, Rng* rng) noexcept nogil
    cdef int64_t append(self, int32_t task, int32_t number) noexcept nogil
    cdef Member new_member(self) except *
