from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena


cdef class Plant(Arena):
    # The arrays of flat.FlatPlant and bounds.LeastCosts, which explain them. They never change.
    cdef int32_t task_count
    cdef int32_t line_count
    cdef int32_t family_count
    cdef const int32_t* family
    cdef const int64_t* release
    cdef const int64_t* due
    cdef const int64_t* weight
    cdef const int64_t* first_option
    cdef const int32_t* option_line
    cdef const int64_t* option_duration
    cdef const int64_t* setup_from  # [before * family_count + after]; negative is forbidden
    cdef const int64_t* setup_into  # its transpose, so that both setups around a task lie in rows
    cdef int64_t longest_setup
    cdef int64_t setup_weight
    cdef bint setup_waits           # for the release
    cdef const int64_t* least_tardiness
    cdef const int64_t* least_setup
    cdef int64_t least_total

    cdef int64_t duration_on(self, int32_t task, int32_t line) noexcept nogil
