from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.core cimport Score
from swo.domains.scheduling.search.calendar cimport LineJob
from swo.domains.scheduling.search.shops.load cimport Load
from swo.domains.scheduling.search.shops.shop cimport Shop

# A schedule. The first four arrays decide it, and the rest follow. Jobs are numbered after the tasks.
ctypedef struct Draft:
    int32_t* sequence  # the tasks, each after its strict predecessors; a line runs its own in this order
    int32_t* way
    int64_t* aim       # a task waits, so as to end as late as it can by then; only where earliness costs
    uint8_t* is_out    # of tasks and jobs, as are all below
    int64_t* start
    int64_t* end
    int32_t* cause     # the task that it waited for last, or NONE
    double* trouble    # what it costs and what it breaks
    Score score

# Where a task would go, if it came next.
ctypedef struct Trial:
    int64_t start
    int64_t end
    int64_t fees       # of its setup and its line
    int64_t faults
    int32_t cause
    int32_t way

ctypedef struct LineEnd:
    int64_t free
    int32_t task
    int32_t family


cdef class Builder(Arena):
    # The serial scheme with lines: each task in turn follows the last on its line, as early as all else allows.
    cdef Shop shop
    cdef LineEnd* lines
    cdef Load* loads
    cdef uint8_t* is_placed
    cdef int64_t* floor       # by task: a start that a predecessor which came later in the sequence has asked for
    cdef bint has_overtaken
    cdef bint is_hurried      # time is up, so no gap in a resource's use is looked for
    cdef int64_t work
    cdef Score score

    cdef Draft new_draft(self) except *
    cdef void copy_decisions(self, const Draft* source, Draft* target) noexcept nogil
    cdef void copy(self, const Draft* source, Draft* target) noexcept nogil
    # Leaves a task or a job out, with all that cannot run without it, or takes it in with all that it needs.
    cdef void set_out(self, Draft* draft, int32_t task, bint is_out, int32_t* stack) noexcept nogil
    # Works out the times and the score from the decisions.
    cdef Score replay(self, Draft* draft, Budget budget) noexcept nogil

    # The steps of that, for those who decide as they go.
    cdef void begin(self) noexcept nogil
    cdef Trial try_way(self, const Draft* draft, int32_t way) noexcept nogil
    cdef void place(self, Draft* draft, const Trial* trial, Budget budget) noexcept nogil
    cdef Score finish(self, Draft* draft, Budget budget) noexcept nogil

    cdef int64_t start_for(self, const LineJob* job, int32_t way, int64_t aim) noexcept nogil
    cdef void wait_for_resources(self, Trial* trial, LineJob* job, int64_t setup) noexcept nogil
    cdef int64_t shortage(self, const Trial* trial, int32_t* holder) noexcept nogil
    cdef void pass_over(self, Draft* draft, int32_t task) noexcept nogil
    cdef void charge(self, Draft* draft, int32_t task, int64_t fees, int64_t faults) noexcept nogil
    cdef int64_t raise_floors(self, Draft* draft) noexcept nogil
