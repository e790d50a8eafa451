# The debug build's test of every accepted move: its price must be the change in a price that is worked out afresh.
from libc.math cimport fabs
from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.lines.sequence cimport (
    LineState, Setup, duration_on, fee_on, job_on, link_on, timing_price,
)
from swo.domains.scheduling.search.lines.schedule cimport WorkingSchedule
from swo.domains.scheduling.search.calendar cimport LineJob, finish_by_calendar


cdef extern from *:
    const bint SWO_DEBUG  # from setup.py


cdef inline bint is_audited(WorkingSchedule schedule) noexcept nogil:
    """An audit walks the whole schedule, which would hold a large plant past its limit."""
    return SWO_DEBUG and schedule.plant.task_count <= 1000


cdef inline double fresh_price(WorkingSchedule schedule) noexcept nogil:
    """From the sequences alone, without any time or sum that a slot keeps. 0 unless the schedule is audited."""
    cdef double price = 0
    cdef int64_t start, end
    cdef int32_t number, index, task, family
    cdef const LineState* line
    cdef const LineJob* job
    cdef Setup link
    for number in range(schedule.line_count if is_audited(schedule) else 0):
        line = schedule.lines + number
        family, end = line.rules.initial_family, 0
        for index in range(1, line.count + 1):
            task = line.slots[index].task
            job, link = job_on(line, task), link_on(line, family, line.plant_jobs[task].family)
            end = finish_by_calendar(&line.rules.calendar, job, end, link.time, duration_on(line, task), &start)
            price += link.price + fee_on(line, task) + timing_price(line, job, end)
            family = line.plant_jobs[task].family
        price += timing_price(line, &line.closing, end)
    return price


cdef inline void audit(WorkingSchedule schedule, double before, double promised) noexcept nogil:
    """`before` is the fresh price before the move."""
    if not is_audited(schedule):
        return
    cdef double after = fresh_price(schedule)
    if fabs(after - before - promised) > 1e-6 + 1e-11 * (fabs(before) + fabs(after) + schedule.plant.most_cost):
        with gil:
            raise AssertionError(f"a move was priced at {promised}, but changed the price by {after - before}")
