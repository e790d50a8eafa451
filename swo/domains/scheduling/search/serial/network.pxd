from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.arena cimport Arena

# Backward, time runs from the end of the project, and successors come first.
cdef enum:
    FORWARD
    BACKWARD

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


cdef class Network(Arena):
    # A arrays.ProjectArrays and its bounds, as the search reads them. It never changes, so searches may share it.
    cdef int32_t size
    cdef Activity* tasks
    cdef const int32_t* sequence    # each task after its predecessors
    cdef const int64_t* release
    cdef const int64_t* due
    cdef const int64_t* late_rate
    cdef int64_t makespan_rate
    cdef bint counts_lateness
    cdef bint has_waits             # a task may start at a time when none ends: there are lags, releases or due dates
    cdef bint is_reversible         # a schedule built backward is as good as one built forward

    # packing.Packing explains the words.
    cdef int32_t words
    cdef const uint64_t* guards
    cdef int32_t change_count
    cdef const int64_t* changes
    cdef const uint64_t* capacities  # a row of words for each change

    cdef const int64_t* heads
    cdef const int64_t* tails
    cdef int64_t least_makespan
    cdef const double* urgency[2]    # by direction, from 0 to 1: of tasks that are ready, the highest goes first
    cdef const double* load          # a task's work, as a share of the capacities

    cdef void link(self, int32_t direction, list arcs) except *
    cdef void list_needs(self, list needs) except *
