# When a task may end on a line, in that line's working time, and at what price.
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.calendar cimport (
    RESUMABLE, Calendar, LineJob, first_point_from, point_of, real_time, window_until, worked_until,
)
from swo.domains.scheduling.search.extremes cimport NEVER
from swo.domains.scheduling.search.floor cimport Rules, cell_of, job_of
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.timed.curve cimport Segment

# A task on a line, after some family.
ctypedef struct Step:
    const LineJob* job
    const Calendar* calendar
    int64_t duration
    int64_t lag         # with its setup
    int64_t soonest     # end, with the line to itself and breaks as mere points
    int64_t settled     # from this end on, it gets no cheaper
    double early_rate
    double fee          # with the price of its setup
    double penalty      # for a unit of violation; INFINITY rules them out


cdef inline Step step_of(Plant plant, const Rules* rules, int32_t family, int32_t task, double penalty) noexcept nogil:
    """The line has to be open to it."""
    cdef const LineJob* job = job_of(rules, task)
    cdef const Calendar* calendar = &rules.calendar
    cdef int32_t cell = cell_of(rules, family, job.family)
    cdef int64_t option = <int64_t>task * rules.line_count, setup = rules.setup_times[cell]
    cdef Step step
    step.job, step.calendar, step.penalty, step.early_rate = job, calendar, penalty, plant.earliness_rate[task]
    step.duration = rules.durations[option]
    step.lag = step.duration + max(0, setup)
    step.soonest = max(
        worked_until(calendar, max(job.gate, calendar.available)) + step.lag,
        worked_until(calendar, job.earliest) + step.duration,
    )
    step.settled = 0
    if step.early_rate > job.flow_rate:  # If it is due during a break, to end just after may beat just before.
        step.settled = worked_until(calendar, job.due) + (calendar.break_count > 0)
    step.fee = rules.fees[option] if rules.fees else 0
    if setup < 0:
        step.fee += plant.dearest_setup + penalty * plant.forbidden_size
    else:
        step.fee += rules.setup_rate * rules.setup_costs[cell]
    return step


cdef inline double price_of_end(const Step* step, int64_t end) noexcept nogil:
    """At a real time, whatever the rules."""
    cdef const LineJob* job = step.job
    cdef double price = job.flow_rate * (end - job.release)
    if end <= job.due:
        return price + step.early_rate * (job.due - end)
    return price + job.late_rate * (end - job.due) + job.late_fee


cdef inline bint allows(const LineJob* job, int64_t moment) noexcept nogil:
    cdef bint is_open = not job.window_count or window_until(job, moment)[0] <= moment
    return is_open and job.earliest <= moment <= job.deadline


cdef inline int64_t edge_of(const Step* step, int32_t pause) noexcept nogil:
    """For a task of no length, the better end of a break: in working time they are one."""
    cdef const int64_t* edges = step.calendar.breaks + 2 * pause
    if not allows(step.job, edges[0]) or edges[0] < step.calendar.available:
        return edges[1]
    return edges[allows(step.job, edges[1]) and price_of_end(step, edges[1]) < price_of_end(step, edges[0])]


cdef inline int32_t segments_of(
    const Step* step, int64_t since, int64_t last, Segment* segments, int32_t most
) noexcept nogil:
    """The first `most` from `since` to `last`. Returns how many there are."""
    cdef const LineJob* job = step.job
    cdef const Calendar* calendar = step.calendar
    cdef const int64_t* window
    cdef int32_t count = 0, pause = first_point_from(calendar, since)
    cdef int64_t until, paused, end, opens
    cdef double price, slope
    while since <= last and count < most:
        while point_of(calendar, pause) < since:
            pause += 1
        if pause and job.kind != RESUMABLE and since - step.duration < point_of(calendar, pause - 1):
            since = point_of(calendar, pause - 1) + step.duration
            continue
        paused, until = calendar.paused[pause], min(last, point_of(calendar, pause))
        if not step.duration and until == point_of(calendar, pause):
            paused = edge_of(step, pause) - since if since == until else paused
            until -= since < until
        end = since + paused
        price, slope = price_of_end(step, end), job.flow_rate
        if end <= job.deadline:
            until = min(until, job.deadline - paused)
            if job.window_count:
                window = window_until(job, end)
                opens, until = worked_until(calendar, window[0]) + step.duration, min(until, window[1] - paused)
                if since < opens:
                    since = opens
                    continue
        elif step.penalty == INFINITY:
            break
        else:
            price, slope = price + step.penalty * (end - job.deadline), slope + step.penalty
        if end <= job.due:
            until, slope = min(until, job.due - paused), slope - step.early_rate
        else:
            slope += job.late_rate
        segments[count] = Segment(since, until, price, slope)
        count, since = count + 1, until + 1
    return count


cdef inline int64_t first_end_from(const Step* step, int64_t since) noexcept nogil:
    """Its penalty has to be finite."""
    cdef Segment segment
    segments_of(step, max(since, step.soonest), NEVER, &segment, 1)
    return segment.since


cdef inline int64_t some_way_before(const Step* step, int64_t end, int32_t gaps) noexcept nogil:
    """An end that is about that many breaks or windows earlier; 0 if there are fewer."""
    cdef int32_t pause = first_point_from(step.calendar, end) - gaps
    cdef int64_t since = point_of(step.calendar, pause) if pause >= 0 else 0
    cdef const int64_t* window
    if step.job.window_count > gaps:
        window = window_until(step.job, real_time(step.calendar, end))
        if window - step.job.windows > 2 * gaps:
            since = max(since, worked_until(step.calendar, window[-2 * gaps]))
    return since


cdef inline void reverse(Segment* segments, int32_t count, int64_t lag) noexcept nogil:
    """From the task's end to the beginning of its setup, in reversed time."""
    cdef int32_t index
    cdef Segment old
    for index in range(count):
        old = segments[index]
        segments[index] = Segment(
            lag - old.until, lag - old.since, old.price + old.slope * (old.until - old.since), -old.slope
        )
    for index in range(count // 2):
        segments[index], segments[count - 1 - index] = segments[count - 1 - index], segments[index]


cdef inline int64_t real_start(const Step* step, int64_t end) noexcept nogil:
    """Work begins after a break, and not before it."""
    if step.duration:
        return real_time(step.calendar, end - step.duration + 1) - 1
    cdef int32_t pause = first_point_from(step.calendar, end)
    return edge_of(step, pause) if point_of(step.calendar, pause) == end else end + step.calendar.paused[pause]
