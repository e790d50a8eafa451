from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.domains.scheduling.search.shops.builder cimport Builder, Draft, LineEnd
from swo.domains.scheduling.search.shops.load cimport Load
from swo.domains.scheduling.search.shops.shop cimport Shop, Step

# A task in the old plan, as a row of Layout.places, which explains the fields.
ctypedef struct Place:
    int64_t queue
    int64_t rank
    int64_t way
    int64_t was_out
    int64_t pin
    int64_t is_past

# What a task's times were last worked out from, and what came of it.
ctypedef struct Timed:
    int32_t way  # NONE if they have to be worked out again
    int32_t before
    int64_t free
    int64_t aim
    int64_t cost
    int64_t faults

ctypedef struct Version:
    Draft draft
    Timed* timed
    int32_t moves
    int32_t switches  # of a mode on the same line, or between running and being left out
    int32_t thawed    # frozen tasks that have lost their line or their start

# A row of a ProjectLayout's limits. They are real time.
ctypedef struct Limits:
    int64_t release
    int64_t due
    int64_t deadline
    int64_t late_rate


cdef class Timer(Arena):
    # The serial scheme after a past that stays, and the count of moves. A sequence starts with the past.
    cdef Shop shop
    cdef Builder builder
    cdef int32_t size
    cdef int32_t past_count
    cdef const Place* places
    cdef const int32_t* queue_of  # by way
    cdef bint has_demands
    cdef bint is_local            # a task's times depend only on its line and its strict predecessors
    cdef bint may_switch
    cdef const int32_t* frozen
    cdef int32_t frozen_count

    # How the past leaves the floor.
    cdef Version origin
    cdef LineEnd* lines
    cdef Load* loads
    cdef int64_t past_cost
    cdef int64_t now
    cdef const int64_t* begun_setups  # by line: the family that it was being set up for, or NONE, and since when

    # Each queue's longest run of tasks in their old order. The rest are the moves.
    cdef int32_t queue_count
    cdef const int32_t* first_tail
    cdef int32_t* lengths
    cdef int32_t* tails   # by queue and length: the lowest in rank that ends such a run
    cdef int32_t* parent
    cdef uint8_t* stays
    cdef int64_t* fronts  # by a project's queue: the rank last started, the latest start below it, and the latest

    # A project is timed as a shop in working time, whose one line is always free.
    cdef const Limits* limits  # NULL for a plant
    cdef const Step* pauses    # in working time: since when so much has been paused
    cdef int32_t pause_count
    cdef int64_t makespan_rate
    cdef int32_t budget_count
    cdef const int64_t* spending  # by way and budget
    cdef const int64_t* budgets

    cdef Version new_version(self) except *
    cdef void copy(self, const Version* source, Version* target) noexcept nogil
    cdef void load(self, object decisions, Version* version, Budget budget) except *
    cdef void count_moves(self, Version* version) noexcept nogil
    # Sets `stays` for the version that was counted last.
    cdef void mark_those_that_stay(self) noexcept nogil
    # Sets the times and the score of the version that was counted last.
    cdef void time(self, Version* version, Budget budget) noexcept nogil

    cdef void lay_past(self, object layout) except *
    cdef void read_project(self, object layout) except *
    cdef void resume(self) noexcept nogil
    cdef void place(self, Version* version, int32_t task, Budget budget) noexcept nogil
    cdef void place_in_queue(self, Version* version, int32_t task, Budget budget) noexcept nogil
    cdef void price_project(self, Draft* draft) noexcept nogil
