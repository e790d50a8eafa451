from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.lines.sequence cimport LineState
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule


cdef class Analyzer(Arena):
    cdef Plant plant
    cdef const int64_t* least_setup  # by task, as bounds.LeastCosts has them
    cdef const int64_t* least_fee

    cdef void blame_all(self, WorkingSchedule schedule, double* blame) noexcept nogil
    # Overwrites the blame of the line's tasks, and returns its sum. A line that ends at `makespan` answers for it.
    cdef double blame_line(self, const LineState* line, int64_t makespan, double* blame) noexcept nogil
    cdef double blame_makespan(self, const LineState* line, int32_t index) noexcept nogil
