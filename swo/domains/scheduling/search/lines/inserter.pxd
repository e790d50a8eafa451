from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.domains.scheduling.search.lines.sequence cimport Place
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule
from swo.rng cimport Rng

cdef enum Reach:
    HURRIED = 3
    EVERYWHERE = 1 << 30


cdef class Inserter(Arena):
    cdef Plant plant
    cdef WorkingSchedule schedule
    cdef bint prefers_slack
    cdef bint reuses_prefix
    cdef int64_t* resumes  # by line: when the break ends that a task was last found to wait for
    # The last order, and where each of its tasks went.
    cdef int32_t* last_order
    cdef Place* last_places
    cdef int32_t remembered

    # Inserts every task at its best place, in order. A task tries the last `reach` places of about half as many
    # lines. Once the budget is spent it tries only a few. After Ctrl-C, or if it is `optional`, it returns False.
    cdef bint build(self, const int32_t* order, int32_t reach, bint optional, Rng* rng, Budget budget) noexcept nogil
    # The same for some further tasks, around those that the schedule holds.
    cdef void complete(self, const int32_t* tasks, int32_t count, Rng* rng, Budget budget) noexcept nogil
    cdef Place best_place(self, int32_t task, int32_t reach, Rng* rng, Budget budget) noexcept nogil
    cdef int32_t soonest_line(self, int32_t task) noexcept nogil
    cdef void put(self, int32_t task, Place place, int32_t reach, Budget budget) noexcept nogil
