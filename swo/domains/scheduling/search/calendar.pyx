"""Work on a line that has breaks, and work that has several windows."""


cdef inline int64_t after_work(const int64_t* pause, const int64_t* last, int64_t time, int64_t work) noexcept nogil:
    """Work that stops for each break from `pause` on."""
    while pause < last and time + work > pause[0]:
        work -= max(0, pause[0] - time)
        time = pause[1]
        pause += 2
    return time + work


cdef inline int64_t after_setup(const Calendar* calendar, int64_t begins, int64_t setup) noexcept nogil:
    if not setup or not calendar.break_count:
        return begins + setup
    cdef const int64_t* last = calendar.breaks + 2 * calendar.break_count
    return after_work(calendar.breaks + 2 * first_break_after(calendar, begins), last, begins, setup)


cdef inline int64_t run_from(
    const Calendar* calendar, const LineJob* job, int64_t time, int64_t duration, int64_t* start
) noexcept nogil:
    cdef const int64_t* last = calendar.breaks + 2 * calendar.break_count
    cdef int64_t unbroken = min(duration, 1) if job.kind == RESUMABLE else duration
    cdef const int64_t* pause = last
    if calendar.break_count:
        pause = calendar.breaks + 2 * first_break_after(calendar, time)
    while pause < last and time + unbroken > pause[0]:
        time = pause[1]
        pause += 2
    start[0] = time
    return after_work(pause, last, time, duration)


cdef int64_t finish_around_breaks(
    const Calendar* calendar, const LineJob* job, int64_t begins, int64_t setup, int64_t duration, int64_t* start
) noexcept nogil:
    return run_from(calendar, job, max(after_setup(calendar, begins, setup), job.earliest), duration, start)


cdef int64_t finish_in_a_window(
    const Calendar* calendar, const LineJob* job, int64_t begins, int64_t setup, int64_t duration, int64_t* start
) noexcept nogil:
    """If it fits none, it ends after the last."""
    cdef int64_t end, time = max(after_setup(calendar, begins, setup), job.earliest)
    while True:
        end = run_from(calendar, job, time, duration, start)
        time = window_until(job, end)[0]
        if time <= start[0]:
            return end
