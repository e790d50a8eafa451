from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.shop cimport Shop
from swo.rng cimport Rng


cdef class FlowSearch(Arena):
    cdef Shop shop
    cdef int32_t job_count
    cdef int32_t stage_count
    cdef const int32_t* tasks       # by job and stage
    cdef const int64_t* durations
    cdef const int32_t* widths      # by stage: how many lines it has
    cdef bint is_hybrid
    cdef bint has_setups
    cdef double temperature
    cdef int32_t* order
    cdef int32_t* trial
    cdef int32_t* best
    cdef int64_t makespan
    cdef int64_t shortest
    cdef int32_t placed             # how many jobs the trial holds; the others follow, and wait to be inserted
    cdef int32_t* queue
    cdef int64_t* heads
    cdef int64_t* tails
    cdef int64_t work

    # A few milliseconds at most.
    cdef void step(self, Rng* rng) noexcept nogil
    # The makespan of an order. It also makes the decisions of `draft`, unless that is NULL.
    cdef int64_t run(self, const int32_t* order, Draft* draft) noexcept nogil
    cdef int64_t insert_next(self) noexcept nogil
    cdef int64_t insert(self, bint has_setups) noexcept nogil
    # Between two jobs, of which either may be NONE.
    cdef int64_t setup(self, int32_t stage, int32_t before, int32_t after) noexcept nogil
    cdef void judge(self, int64_t makespan, Rng* rng) noexcept nogil
