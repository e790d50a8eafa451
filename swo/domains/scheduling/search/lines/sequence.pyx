"""Keeps a line's times and sums true to its sequence."""

from libc.string cimport memmove

from swo.domains.scheduling.search.calendar cimport MARKER, WHOLE, Calendar, first_break_after, window_until
from swo.domains.scheduling.search.extremes cimport NEVER

ctypedef struct Outlook:
    double slope
    int64_t slack


cdef inline void describe(const LineState* line, Slot* slot, int32_t task) noexcept nogil:
    slot.task, slot.further = task, 0
    slot.family = line.plant_jobs[task].family
    slot.job = job_on(line, task)
    slot.duration = duration_on(line, task)


cdef inline int64_t finish_with_breaks(const LineState* line, Slot* slot) noexcept nogil:
    """As finish() does, and sets its pause. Most tasks end before the break that the one before them looks to."""
    cdef const Calendar* calendar = &line.rules.calendar
    cdef const LineJob* job = slot.job
    cdef int64_t start, free = (slot - 1).end
    cdef int64_t end = soonest_finish(job, max(free, job.gate, calendar.available), slot.setup, slot.duration)
    slot.pause = (slot - 1).pause
    if end >= calendar.breaks[2 * slot.pause] or job.window_count or job.kind == MARKER:
        end = finish_by_calendar(calendar, job, free, slot.setup, slot.duration, &start)
        slot.pause = first_break_after(calendar, end)
    return end


cdef inline void follow(const LineState* line, Slot* slot) noexcept nogil:
    """Derives a slot's time and sums from the one before."""
    cdef const Slot* before = slot - 1
    cdef int64_t end
    if line.rules.calendar.break_count:
        end = finish_with_breaks(line, slot)
    else:
        end = finish(line, slot.job, before.end, slot.setup, slot.duration)
    slot.end = end
    slot.waited = before.waited + end - before.end - slot.setup - slot.duration
    slot.timing = before.timing + timing_price(line, slot.job, end)
    slot.fixed = before.fixed + slot.link
    slot.longest = max(before.longest, slot.setup)
    slot.faults = before.faults
    if slot.link == line.forbidden:
        slot.faults += line.forbidden_size
    if line.rules.strict:
        slot.faults += max(0, end - slot.job.deadline)
    slot.batch_before = (before.batch_before + 1) * (slot.family == before.family)


cdef inline void bend_at(Outlook* outlook, int64_t room, double rate) noexcept nogil:
    """Adds a price that grows at `rate` once `room` is used up."""
    outlook.slope += rate * (room <= 0)
    outlook.slack = min(outlook.slack, room if (room > 0) & (rate > 0) else NEVER)


cdef inline Outlook look_ahead(const LineState* line, const Slot* slot, int64_t idle, Outlook outlook) noexcept nogil:
    """From the next slot's outlook, and the time that the line waits for that one."""
    cdef const LineJob* job = slot.job
    if idle:
        outlook = Outlook(0, idle if outlook.slope > 0 else min(NEVER, idle + outlook.slack))
    bend_at(&outlook, job.due - slot.end, job.late_rate)
    if line.rules.strict:
        outlook.slope += job.flow_rate
        bend_at(&outlook, job.deadline - slot.end, line.penalty)
        if job.late_fee and slot.end <= job.due:
            outlook.slack = min(outlook.slack, job.due - slot.end)
        if job.window_count:
            outlook.slack = min(outlook.slack, max(0, window_until(job, slot.end)[1] - slot.end))
    return outlook


cdef inline Outlook mind_breaks(const LineState* line, Slot* slot, Outlook outlook) noexcept nogil:
    """Ends the slack where a break could come into play, and looks further. The next slot is up to date."""
    cdef const Calendar* calendar = &line.rules.calendar
    cdef const Slot* following = slot + 1
    cdef int32_t pause = slot.pause
    cdef int64_t room = calendar.breaks[2 * pause] - slot.end, needed = following.setup + following.duration
    cdef int64_t opened = calendar.breaks[2 * pause - 1] if pause else 0
    cdef bint is_parted = following.end - slot.end > room  # by a break
    cdef bint is_held = following.end - following.duration <= following.job.earliest
    outlook.slack = min(outlook.slack, max(0, room - 1))
    if is_parted:
        outlook.slack = min(outlook.slack, max(0, room - following.setup - 1) * (following.job.kind == WHOLE))
    if line.stretch:
        slot.further = line.stretch * (outlook.slope - following.slope * (following.waited == slot.waited))
        if worked_by(line, following) - (slot.end - calendar.paused[pause]) == needed:
            slot.further += following.further
        if slot.further > line.least_trend:
            outlook.slack = 0
    elif not line.has_only_breaks:
        slot.further = 0
    elif is_held:
        slot.further = NEVER
    elif is_parted:
        slot.further = max(0, needed - room - 1) * (following.job.kind == WHOLE and following.setup <= room)
    else:
        slot.further = min(following.further, slot.end - opened) * (following.waited == slot.waited)
    return outlook


cdef int64_t settle(LineState* line, int32_t first, int32_t last) noexcept nogil:
    cdef LineState fixed = line[0]  # A local copy, which no write to a slot can alias.
    cdef Slot* closing = fixed.slots + fixed.count + 1
    cdef Slot* slot
    cdef Setup link
    cdef int32_t index, batch, unchanged_from = first
    cdef double further
    fixed.slots.family, fixed.slots.batch_before = fixed.rules.initial_family, -1
    closing.task, closing.family, closing.job, closing.duration = -1, 0, &line.closing, 0
    closing.setup = closing.link = 0
    for index in range(first, min(last, fixed.count) + 1):
        slot = fixed.slots + index
        link = link_on(&fixed, (slot - 1).family, slot.family)
        slot.setup, slot.link = link.time, link.price
    for index in range(first, fixed.count + 1):
        slot = fixed.slots + index
        follow(&fixed, slot)
        if fixed.rules.fees:
            slot.fixed += fee_on(&fixed, slot.task)
        fixed.places[slot.task] = Place(fixed.rules.number, index)
    follow(&fixed, closing)

    cdef Outlook outlook = look_ahead(&fixed, closing, 0, Outlook(0, NEVER))
    closing.slope, closing.slack, closing.batch_after = outlook.slope, outlook.slack, 0
    closing.further = NEVER * fixed.has_only_breaks
    index, batch = fixed.count, -1
    for index in range(fixed.count, max(0, fixed.count - fixed.look_back), -1):
        slot = fixed.slots + index
        outlook = look_ahead(&fixed, slot, (slot + 1).waited - slot.waited, outlook)
        batch = (batch + 1) * (slot.family == (slot + 1).family)
        if fixed.rules.calendar.break_count:
            further = slot.further
            outlook = mind_breaks(&fixed, slot, outlook)
            unchanged_from = first * (further == slot.further)
        if index < unchanged_from and outlook.slack == slot.slack and outlook.slope == slot.slope and (
            batch == slot.batch_after
        ):
            break
        slot.slope, slot.slack, slot.batch_after = outlook.slope, outlook.slack, batch
    if fixed.rules.calendar.break_count:
        fixed.calendar_work[0] += fixed.rules.calendar_work * (2 * fixed.count + 2 - first - index)
    return 90 + 12 * (fixed.count - first + 1) + 8 * (fixed.count - index)


cdef int64_t splice(
    LineState* line, int32_t first, int32_t removed, const int32_t* tasks, int32_t count
) noexcept nogil:
    cdef int32_t index
    if count != removed:
        memmove(
            line.slots + first + count, line.slots + first + removed, (line.count + 1 - first - removed) * sizeof(Slot)
        )
    line.count += count - removed
    for index in range(count):
        describe(line, line.slots + first + index, tasks[index])
    return settle(line, first, first + count)
