from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.domains.scheduling.prepare.paths cimport Link
from swo.domains.scheduling.search.floor cimport Floor, Rules, cell_of

cdef enum:
    NONE = -1

# Rows of a ShopArrays' tables.
ctypedef struct Demand:
    int64_t resource
    int64_t amount

ctypedef struct Step:
    int64_t since
    int64_t level


cdef inline bint is_strict(const Link* link) noexcept nogil:
    """Whether the task cannot start before that predecessor does."""
    return link.lag >= 0 and not link.to_end


cdef inline int64_t setup_between(const Rules* rules, int32_t before, int32_t after) noexcept nogil:
    """`before` is NONE for a line's first task."""
    cdef int32_t family = rules.initial_family if before == NONE else rules.jobs[before].family
    return rules.setup_times[cell_of(rules, family, rules.jobs[after].family)]


cdef class Shop(Floor):
    # A ShopArrays, which explains the arrays, as the search reads it. It never changes.
    cdef int32_t size                 # its tasks; task_count includes the jobs
    cdef int32_t machine_count
    cdef int32_t resource_count
    cdef int64_t most_steps           # that a resource's use can have
    cdef bint setup_waits
    cdef const int32_t* first_in
    cdef const Link* links_in
    cdef const int32_t* first_out
    cdef const Link* links_out
    cdef const int32_t* job_of        # numbered after the tasks, or NONE
    cdef const int32_t* first_member  # by job
    cdef const int32_t* members
    cdef const int32_t* first_way     # a task's options
    cdef const int32_t* way_task
    cdef const int32_t* way_line
    cdef const int64_t* way_duration
    cdef const int32_t* way_usage
    cdef const int64_t* way_fee
    cdef const int64_t* way_windows
    cdef const int64_t* usual_aim     # by task: the due date that it should not end before, or 0
    cdef const int64_t* reject_fee
    cdef const int32_t* first_demand
    cdef const Demand* demands
    cdef const Step** capacities
    cdef int32_t* step_counts
    cdef const int64_t* fixed_start
    cdef const uint8_t* is_doomed
    cdef const int32_t* optional      # the tasks and jobs that may be left out at a price of their own
    cdef int32_t optional_count
    cdef const int32_t* by_urgency
