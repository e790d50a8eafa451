from libc.stdint cimport int32_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.domains.scheduling.search.lines.sequence cimport LineState
from swo.domains.scheduling.search.lines.auto.walk cimport Walk
from swo.domains.scheduling.search.lines.auto.exchange cimport Block
from swo.domains.scheduling.search.lines.auto.population cimport Member
from swo.domains.scheduling.search.lines.auto.resplit cimport Resplit
from swo.domains.scheduling.search.lines.auto.scans cimport Find
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule
from swo.rng cimport Rng


cdef class Descent(Arena):
    cdef Plant plant
    cdef WorkingSchedule schedule
    cdef Walk walk
    cdef Resplit resplit
    # The tasks whose neighbours have changed since they were last examined.
    cdef int32_t* awake
    cdef int32_t* is_awake
    cdef int32_t awake_count
    cdef int32_t* spare

    cdef void wake_all(self) noexcept nogil
    # Makes a random exchange. This, imitate() and descend() belong to the schedule's trial.
    cdef void kick(self, Rng* rng) noexcept nogil
    # Copies a random stretch of the donor's sequence to about the time at which the donor runs it.
    cdef void imitate(self, const Member* donor, Rng* rng) noexcept nogil
    # Makes the best exchange of each task that is awake, until none improves.
    cdef void descend(self, Rng* rng, Budget budget) noexcept nogil
    # The cheapest way to make things worse by moving this task; INFINITY if there is none.
    cdef double least_rise(self, int32_t task, Rng* rng) noexcept nogil
    cdef void examine(self, int32_t task, Find* find, Rng* rng) noexcept nogil
    cdef void let_sleep(self) noexcept nogil
    cdef int32_t task_before(self, int32_t task) noexcept nogil
    cdef void redeal(self, int32_t task, Rng* rng) noexcept nogil
    cdef void relocate(self, Block block, LineState* line, int32_t cut) noexcept nogil
    cdef void make(self, Block one, Block other) noexcept nogil
    cdef void wake_at(self, const LineState* line, int32_t cut) noexcept nogil
