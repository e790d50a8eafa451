from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.core cimport Score
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule, Standing

ctypedef struct Placement:
    int64_t task
    int64_t line
    int64_t start
    int64_t end


cdef class Snapshot(Arena):
    # A schedule put aside: each line's tasks in order, one line after another.
    cdef Plant plant
    cdef int32_t* tasks
    cdef int32_t* first  # by line, and one more
    cdef Standing standing
    cdef int64_t makespan

    # Both return their work.
    cdef int64_t save(self, WorkingSchedule schedule) noexcept nogil
    cdef int64_t restore(self, WorkingSchedule schedule) noexcept nogil
    # Times the schedule afresh in whole numbers, and fills a row for each task.
    cdef Score score(self, Placement* rows) noexcept nogil


# The exact score of one line's tasks, without the makespan. Each waits for its entry in `starts`, unless that is NULL.
cdef Score score_line(
    Plant plant, int32_t number, const int32_t* tasks, int32_t count, const int64_t* starts, Placement* rows
) noexcept nogil
