from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.calendar cimport Calendar, LineJob

# What never changes about a line. Tables by pair of families are read at cell_of().
# A sparse table has a stride of 0 and starts with a row of zeros, so that its rows still read as lower bounds.
ctypedef struct Rules:
    const int64_t* setup_times  # negative is forbidden, and takes no time
    const int64_t* setups_into  # its transpose, so that the setups on both sides of a task lie in rows
    const int64_t* setup_costs  # times setup_rate
    int64_t setup_rate
    const int32_t* first_cell   # of a sparse table, by family before; else NULL
    const int32_t* family_after  # by cell, rising within a row
    int32_t stride              # 0 in the bin, which so reads only family 0's row of zeros
    int32_t job_stride          # 0 in the bin, where every task is the same marker; above 1 if lines differ
    const LineJob* jobs
    const int64_t* durations    # [task * line_count]; negative if the line cannot run it
    const int64_t* fees         # the same shape, or NULL
    int32_t line_count
    int32_t number
    int32_t initial_family
    int32_t capacity            # how many tasks it can run
    int32_t setup_group         # a block's setups and fees are the same on all lines of one group
    int32_t next_twin           # round the circle of the lines that are interchangeable with it
    int32_t calendar_work       # of timing one task, beyond what it takes on a plain line
    bint is_bin
    bint intricate              # timing needs more than a release date
    bint strict                 # pricing needs more than a due date
    bint convex                 # no breaks and no late fees: the price of a shift lies above its tangent
    Calendar calendar


cdef inline int32_t cell_of(const Rules* rules, int32_t before, int32_t after) noexcept nogil:
    if rules.first_cell == NULL:
        return before * rules.stride + after
    cdef int32_t low = rules.first_cell[before], high = rules.first_cell[before + 1], middle
    while low < high:
        middle = (low + high) // 2
        if rules.family_after[middle] == after:
            return middle
        if rules.family_after[middle] < after:
            low = middle + 1
        else:
            high = middle
    return 0


cdef inline const LineJob* job_of(const Rules* rules, int32_t task) noexcept nogil:
    return rules.jobs + task * rules.job_stride


cdef class Floor(Arena):
    # A FloorArrays, which explains the arrays, as the searches read it. It never changes.
    cdef int32_t task_count
    cdef bint has_breaks
    cdef LineJob* jobs              # one more follows the tasks': the bin's
    cdef Rules* rules               # only a plant fills in those about durations, fees and pricing
    cdef const int64_t* tardiness_rate
    cdef const int64_t* earliness_rate
    cdef const int64_t* flow_rate
    cdef const int64_t* late_fee
    cdef int64_t makespan_rate
    cdef const int64_t* first_window  # by list of windows
    cdef const int64_t* windows
    cdef bint has_earliness
    cdef bint has_rules_to_break
    cdef int64_t horizon
    cdef int64_t most_cost
    cdef int64_t forbidden_size     # as a violation, a forbidden pair counts as a deadline missed by this much

    cdef void read_jobs(self, object arrays) except *
    cdef void read_setups(self, object arrays) except *
    cdef void read_calendars(self, object arrays) except *
    cdef void confine(self, LineJob* job, int64_t window_list) noexcept nogil
    # The exact cost of a task's end, where prices are floating point.
    cdef int64_t timing_cost(self, int32_t task, int64_t end) noexcept nogil
