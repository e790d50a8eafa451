"""Work on a line that has breaks, and work that has several windows."""


cdef int32_t search_breaks(const Calendar* calendar, int32_t low, int64_t time) noexcept nogil:
    """Where they lie too close for the index."""
    cdef int32_t middle, high = calendar.break_count
    while low < high:
        middle = (low + high) // 2
        if calendar.breaks[2 * middle + 1] > time:
            high = middle
        else:
            low = middle + 1
    return low


cdef inline const int64_t* pause_after(const Calendar* calendar, int64_t time) noexcept nogil:
    return calendar.breaks + 2 * first_break_after(calendar, time)


cdef inline int64_t after_work(const int64_t* pause, int64_t time, int64_t work) noexcept nogil:
    """Work that stops for each break from `pause` on."""
    while time + work > pause[0]:
        work -= max(0, pause[0] - time)
        time = pause[1]
        pause += 2
    return time + work


cdef inline int64_t after_setup(const Calendar* calendar, int64_t begins, int64_t setup) noexcept nogil:
    return after_work(pause_after(calendar, begins), begins, setup) if setup else begins


cdef inline int64_t run_from(
    const Calendar* calendar, const LineJob* job, int64_t time, int64_t duration, int64_t* start
) noexcept nogil:
    cdef int64_t unbroken = min(duration, 1) if job.kind == RESUMABLE else duration
    cdef const int64_t* pause = pause_after(calendar, time)
    while time + unbroken > pause[0]:
        time = pause[1]
        pause += 2
    start[0] = time
    return after_work(pause, time, duration)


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
