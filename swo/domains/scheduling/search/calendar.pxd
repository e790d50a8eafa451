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
    const int64_t* windows  # from, to, from, to, ... if it has several; `earliest` and `deadline` span them all
    int32_t window_count
    int32_t family
    int32_t kind

cdef enum Pausing:
    WHOLE
    RESUMABLE
    MARKER      # takes no place on the line: the line's end, or a task in the bin

ctypedef struct Calendar:
    int64_t available
    const int64_t* breaks  # from, to, from, to, ..., and a last one that never begins
    const int64_t* paused  # by break, and one more: the length of those before it
    int32_t break_count
    int32_t shift
    # By time >> shift: the first break that ends later than that stretch of time begins.
    const int32_t* index
    int64_t last_cell


cdef int32_t search_breaks(const Calendar* calendar, int32_t low, int64_t time) noexcept nogil


cdef inline int32_t first_break_after(const Calendar* calendar, int64_t time) noexcept nogil:
    """The first that ends later than `time`."""
    cdef int32_t pause = calendar.index[min(time >> calendar.shift, calendar.last_cell)]
    pause += calendar.breaks[2 * pause + 1] <= time
    return pause if calendar.breaks[2 * pause + 1] > time else search_breaks(calendar, pause, time)


cdef inline int64_t next_break(const Calendar* calendar, int64_t time) noexcept nogil:
    """When the first one begins that ends later than `time`."""
    return calendar.breaks[2 * first_break_after(calendar, time)]


cdef inline int64_t worked_until(const Calendar* calendar, int64_t time) noexcept nogil:
    """From real time to working time, in which a break is a mere point."""
    if not calendar.break_count or time <= 0:
        return time
    cdef int32_t pause = first_break_after(calendar, time)
    return min(time, calendar.breaks[2 * pause]) - calendar.paused[pause]


cdef inline int64_t point_of(const Calendar* calendar, int32_t pause) noexcept nogil:
    return calendar.breaks[2 * pause] - calendar.paused[pause]


cdef inline int32_t first_point_from(const Calendar* calendar, int64_t worked) noexcept nogil:
    cdef int32_t low = 0, size = calendar.break_count + 1, half
    while size > 1:
        half = size // 2
        low += half * (point_of(calendar, low + half - 1) < worked)
        size -= half
    return low


cdef inline int64_t real_time(const Calendar* calendar, int64_t worked) noexcept nogil:
    """The first moment at which that much has been worked."""
    return worked + calendar.paused[first_point_from(calendar, worked)]


cdef int64_t finish_around_breaks(
    const Calendar* calendar, const LineJob* job, int64_t begins, int64_t setup, int64_t duration, int64_t* start
) noexcept nogil


cdef int64_t finish_in_a_window(
    const Calendar* calendar, const LineJob* job, int64_t begins, int64_t setup, int64_t duration, int64_t* start
) noexcept nogil


cdef inline const int64_t* window_until(const LineJob* job, int64_t end) noexcept nogil:
    """The first that is still open at `end`, or else the last."""
    cdef const int64_t* low = job.windows
    cdef int32_t size = job.window_count, half
    while size > 1:
        half = size // 2
        low += 2 * half * (low[2 * half - 1] < end)
        size -= half
    return low


cdef inline int64_t finish_by_calendar(
    const Calendar* calendar, const LineJob* job, int64_t free, int64_t setup, int64_t duration, int64_t* start
) noexcept nogil:
    """The end of a job whose line is free from `free`, under every rule. Sets its start too."""
    if job.kind == MARKER:
        start[0] = free
        return free
    cdef int64_t begins = max(free, job.gate, calendar.available)
    if job.window_count:
        return finish_in_a_window(calendar, job, begins, setup, duration, start)
    start[0] = max(begins + setup, job.earliest)
    if calendar.break_count and start[0] + duration >= next_break(calendar, begins):
        return finish_around_breaks(calendar, job, begins, setup, duration, start)
    return start[0] + duration
