from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.floor cimport Floor


cdef class Plant(Floor):
    # A PlantArrays, which explains the arrays, as the search reads it. It never changes.
    cdef int32_t line_count         # with the bin
    cdef bint has_bin
    cdef const int64_t* first_option
    cdef const int32_t* option_line  # each task's lines, fastest first, and then the bin
    cdef double gentlest_rate       # of the tardiness rates that are not 0
    cdef double steepest_rate       # of all that a unit of one task's time can cost
    cdef bint counts_only_makespan
    cdef double typical_setup       # the mean of those that are not 0
    cdef int64_t dearest_setup
    cdef int64_t typical_duration
    cdef int64_t longest_step       # the most that one task can add to a line
    cdef int64_t misfits            # violations that every schedule has
    cdef int64_t* soonest           # by task: its earliest end on any line
    cdef int64_t* stated_deadline   # by task: a job's may be earlier, at the end of the calendar
    cdef int64_t* least_timing      # by task: its cost if it ends then, earliness aside
    cdef bint has_gaps              # between the windows of some task
    cdef bint has_late_fees
    cdef bint all_may_pause
    cdef object unfit

    cdef void rank_options(self, object arrays) except *
    cdef void read_rules(self, object arrays) except *
    cdef void read_windows(self, object arrays) except *
    cdef void find_soonest_ends(self, object arrays) except *
    cdef int64_t shortest_duration(self, int32_t task) noexcept nogil
