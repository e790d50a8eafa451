from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.lines.sequence cimport LineState, Place, Slot
from swo.domains.scheduling.search.lines.plant cimport Plant

# A schedule's cost in floating point, less what is unavoidable, without penalties and with the true makespan.
ctypedef struct Standing:
    int64_t faults
    double cost

# A line as it was when a trial began.
ctypedef struct Backup:
    LineState* line
    Slot* slots
    int32_t count


cdef inline bint ahead(Standing one, Standing other) noexcept nogil:
    return one.faults < other.faults or (one.faults == other.faults and one.cost < other.cost)


cdef class WorkingSchedule(Arena):
    # The schedule that a search works on. Methods that return a number return their work.
    cdef Plant plant
    cdef LineState* lines
    cdef int32_t line_count
    cdef Place* places
    cdef int64_t calendar_work  # since it was last collected

    cdef double penalty      # for a unit of violation
    # The makespan is priced line by line: `load_share` of its rate for all of a line's length, and the rest for
    # what lies past `goal`. That rewards a shorter line even when another is as long.
    cdef int64_t goal
    cdef double load_share

    # A trial is the changes since the last one ended. Each line is backed up before it first changes.
    cdef Backup* backups
    cdef int32_t backup_count
    cdef int32_t* is_backed_up  # by line
    cdef Slot* spare
    cdef Slot* next_spare

    cdef void clear(self) noexcept nogil
    # While tasks are only placed near the ends of the lines, the slots further back need not be told of each.
    cdef int64_t limit_look_back(self, int32_t slots) noexcept nogil
    # Outside a trial. Does nothing if all three are as they were.
    cdef int64_t reprice(self, double penalty, int64_t goal, double load_share) noexcept nogil
    # The penalty that no cost outweighs, and the share at which equal lines sum to the makespan.
    cdef int64_t price_strictly(self, int64_t goal) noexcept nogil
    cdef int64_t back_up(self, LineState* line) noexcept nogil
    cdef double trial_change(self) noexcept nogil
    cdef int64_t end_trial(self, bint keeps) noexcept nogil
    cdef double price(self) noexcept nogil
    cdef int64_t makespan(self) noexcept nogil
    cdef int64_t mean_end(self) noexcept nogil
    cdef Standing standing(self) noexcept nogil
