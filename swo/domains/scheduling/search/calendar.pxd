# When a task ends on a line, and what that costs. Every search, and every exact score, goes through these.
from libc.stdint cimport int32_t, int64_t

# What a task brings to any line. Rates are prices for a unit of time.
ctypedef struct LineJob:
    int64_t earliest    # start: its release, or its fixed start
    int64_t due
    double late_rate
    double least        # its price where it ends soonest; prices leave that out
    # The rest is read only on a line that is intricate or strict.
    int64_t gate        # its setup cannot begin sooner
    int64_t deadline
    int64_t release
    double flow_rate
    double late_fee
    int32_t family
    int32_t kind

cdef enum Pausing:
    WHOLE
    RESUMABLE
    MARKER      # takes no place on the line: the line's end, or a task in the bin

ctypedef struct Calendar:
    int64_t available
    const int64_t* breaks  # from, to, from, to, ...
    int32_t break_count
    # By time >> shift, and one more: the first break that ends later than that stretch of time begins.
    const int32_t* index
    int32_t shift


cdef inline int32_t first_break_after(const Calendar* calendar, int64_t time) noexcept nogil:
    """The first that ends later than `time`."""
    if time >= calendar.breaks[2 * calendar.break_count - 1]:
        return calendar.break_count
    cdef const int32_t* bounds = calendar.index + (time >> calendar.shift)
    cdef int32_t low = bounds[0], high = bounds[1], middle
    while low < high:
        middle = (low + high) // 2
        if calendar.breaks[2 * middle + 1] > time:
            high = middle
        else:
            low = middle + 1
    return low


cdef int64_t finish_around_breaks(
    const Calendar* calendar, const LineJob* job, int64_t begins, int64_t setup, int64_t duration, int64_t* start
) noexcept nogil


cdef inline int64_t finish_by_calendar(
    const Calendar* calendar, const LineJob* job, int64_t free, int64_t setup, int64_t duration, int64_t* start
) noexcept nogil:
    """The end of a job whose line is free from `free`, under every rule. Sets its start too."""
    if job.kind == MARKER:
        start[0] = free
        return free
    cdef int64_t begins = max(free, job.gate, calendar.available)
    if calendar.break_count:
        return finish_around_breaks(calendar, job, begins, setup, duration, start)
    start[0] = max(begins + setup, job.earliest)
    return start[0] + duration
