from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.core cimport Score
from swo.domains.scheduling.search.extremes cimport NEVER
from swo.domains.scheduling.search.serial.network cimport Network
from swo.domains.scheduling.search.serial.profile cimport Event

cdef enum:
    STEPS_BETWEEN_POLLS = 500000
    WORK_PER_STEP = 3
    WORK_PER_TASK = 50

ctypedef struct Timing:
    int64_t* end     # by task, in the time of its direction
    int32_t* turned  # the tasks from the last end to the first: an order for the other direction
    int32_t* way     # by task
    int64_t makespan
    Score score


cdef class SerialScheme(Arena):
    cdef Network network
    cdef Event* first
    cdef Event* spare
    cdef Event** ended   # by task
    cdef int32_t* peer   # by task: the one placed before it that ends at the same time, or -1
    cdef int64_t* ready  # by task: its release in the backward direction
    cdef int32_t* waiting
    cdef int32_t* rank
    cdef int32_t* heap
    cdef bint has_built
    cdef int64_t horizon  # that the capacities are mirrored about, or -1

    cdef Timing new_timing(self) except *
    # The order in which tasks are placed if the first in `order` that is not waiting for another always goes next.
    cdef void line_up(self, int32_t direction, const int32_t* order, int32_t* sequence) noexcept nogil
    # Places the tasks of such a sequence, each in its way and as early as it can go.
    # False if the budget broke that off.
    cdef bint build(self, int32_t direction, const int32_t* sequence, Timing* table, Budget budget) noexcept nogil
    # Builds backward from a forward timetable, moving each task as late as it can go at no cost.
    cdef bint shift_right(self, const Timing* forward, Timing* backward, Budget budget) noexcept nogil
    # Sets the makespan and the cost of a forward timetable.
    cdef void price(self, Timing* table) noexcept nogil

    cdef void open(self) noexcept nogil
    cdef Event* append(self, Event* last, int64_t time, int32_t change) noexcept nogil
    cdef bint place_all(
        self, int32_t direction, const int32_t* sequence, const int64_t* release, Timing* table, Budget budget
    ) noexcept nogil
    cdef void read_off(self, Timing* table) noexcept nogil
