from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule, Standing

# What good schedules have taught about the blame of a task, or of a stretch of a line.
ctypedef struct Lesson:
    double floor    # it bears this much in every one
    double latest


cdef class Sacrifices(Arena):
    cdef WorkingSchedule schedule
    cdef Lesson* tasks
    cdef Lesson* stretches     # [line * stretch_count + stretch], or NULL if only tasks learn
    cdef int32_t* stretch_of   # by task
    cdef int32_t stretch_count
    cdef int64_t stretch_length
    cdef double usual_cost
    # The tasks that now stand in a contested stretch: one that is always dear, though no task of it always is.
    cdef int32_t* contested
    cdef int32_t contested_count

    # Learns from the working schedule if it is a good one, and lowers `blame` by what is learnt. Returns its work.
    cdef int64_t pardon(self, double* blame) noexcept nogil
    cdef bint is_good(self, Standing standing) noexcept nogil
    cdef void pardon_stretches(self, double* blame, bint learns) noexcept nogil
