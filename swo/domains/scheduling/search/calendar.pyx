"""Work on a line that has breaks."""


cdef inline int64_t after_work(const int64_t* pause, const int64_t* last, int64_t time, int64_t work) noexcept nogil:
    """Work that stops for each break from `pause` on."""
    while pause < last and time + work > pause[0]:
        work -= max(0, pause[0] - time)
        time = pause[1]
        pause += 2
    return time + work


cdef int64_t finish_around_breaks(
    const Calendar* calendar, const LineJob* job, int64_t begins, int64_t setup, int64_t duration, int64_t* start
) noexcept nogil:
    cdef const int64_t* last = calendar.breaks + 2 * calendar.break_count
    if setup:
        begins = after_work(calendar.breaks + 2 * first_break_after(calendar, begins), last, begins, setup)
    cdef int64_t time = max(begins, job.earliest)
    cdef int64_t unbroken = min(duration, 1) if job.kind == RESUMABLE else duration
    cdef const int64_t* pause = calendar.breaks + 2 * first_break_after(calendar, time)
    while pause < last and time + unbroken > pause[0]:
        time = pause[1]
        pause += 2
    start[0] = time
    return after_work(pause, last, time, duration)
