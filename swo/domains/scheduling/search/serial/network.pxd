from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from swo.arena cimport Arena

# Backward, time runs from the end of the project, and successors come first.
cdef enum:
    FORWARD
    BACKWARD

# What a link counts from and to, in its direction. Without either, that is from an end to a start.
cdef enum:
    FROM_START = 1
    TO_END = 2

ctypedef struct Need:
    uint64_t amounts  # of the resources that share a word
    int64_t word

ctypedef struct Activity:
    int64_t duration
    const Need* needs
    int32_t need_count
    int32_t[2] arc_count         # by direction
    const int32_t* earlier[2]    # the tasks that must be placed before it
    const int64_t* lags[2]
    const uint8_t* anchors[2]


cdef class Network(Arena):
    # A arrays.ProjectArrays and its bounds, as the search reads them. It never changes, so searches may share it.
    cdef int32_t size
    cdef Activity* tasks            # each in its first way
    cdef Activity* ways
    cdef const int32_t* first_way
    cdef const int32_t* choosers    # the tasks that have several ways
    cdef int32_t chooser_count
    cdef const int32_t* sequence    # each task after its predecessors
    cdef const int64_t* release
    cdef const int64_t* due
    cdef const int64_t* late_rate
    cdef const int64_t* latest_end  # that deadlines and fixed starts allow
    cdef const int64_t* fixed_start
    cdef const int32_t* pinned      # the tasks that have one
    cdef int32_t pinned_count
    cdef int64_t makespan_rate
    cdef bint is_plain              # it has none of the rules of the file format's version 2
    cdef bint has_limits            # deadlines or fixed starts
    cdef bint has_loose_links
    cdef bint counts_lateness
    cdef bint has_waits             # a task may start at a time when none ends: there are lags, releases or due dates
    cdef bint is_reversible         # a schedule built backward is as good as one built forward

    # packing.Packing explains the words.
    cdef int32_t words
    cdef const uint64_t* guards
    cdef int32_t change_count
    cdef const int64_t* changes
    cdef const uint64_t* capacities  # a row of words for each change

    # As working_time.WorkingTime and project_ways.Budgets have them.
    cdef int32_t pause_count
    cdef const int64_t* pause_at
    cdef const int64_t* paused
    cdef const int64_t* real_release
    cdef const int64_t* real_due
    cdef const int64_t* real_deadline
    cdef int32_t budget_count
    cdef const int64_t* spending
    cdef const int64_t* limits

    cdef const int64_t* ends        # the earliest
    cdef const int64_t* tails
    cdef int64_t least_makespan
    cdef const double* urgency[2]    # by direction, from 0 to 1: of tasks that are ready, the highest goes first
    cdef const double* load          # a task's least work, as a share of the capacities
    cdef const double* way_load

    cdef void link(self, int32_t direction, list arcs, dict types) except *
    cdef void list_ways(self, object arrays) except *
    cdef void read_limits(self, object arrays, object bounds) except *
