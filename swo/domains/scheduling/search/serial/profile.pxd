# What is free of each resource over time, as a linked list of the moments at which that changes.
from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.domains.scheduling.search.serial.network cimport Need, Activity

cdef struct Event:
    int64_t time
    Event* next
    int64_t last_ended  # of the tasks that end at this time, or -1
    # The words of what is free until the next event follow.


cdef inline uint64_t* free_at(Event* event) noexcept nogil:
    return <uint64_t*>(event + 1)


cdef inline Event* after(Event* event, int32_t words) noexcept nogil:
    """The next in memory."""
    return <Event*>(free_at(event) + words)


cdef inline Event* split(Event* event, int64_t time, Event** spare, int32_t words) noexcept nogil:
    """Adds an event within another's stretch."""
    cdef Event* new = spare[0]
    cdef int32_t word
    spare[0] = after(new, words)
    new[0] = Event(time, event.next, -1)
    event.next = new
    free_at(new)[0] = free_at(event)[0]
    for word in range(1, words):
        free_at(new)[word] = free_at(event)[word]
    return new


cdef inline Event* first_fit(
    Event* event, int64_t start, const Activity* task, const uint64_t* guards, int64_t* steps
) noexcept nogil:
    """The event in whose stretch a task can first start, from `start` on, which lies in that of `event`."""
    cdef int64_t end = start + task.duration, word = task.needs.word, clash, count = 0
    cdef uint64_t amounts = task.needs.amounts, guard = guards[word], lacking
    cdef size_t found = <size_t>event
    cdef const Need* need
    cdef int32_t other
    while event.time < end:
        lacking = ~(free_at(event)[word] - amounts) & guard
        for other in range(1, task.need_count):
            need = task.needs + other
            lacking |= ~(free_at(event)[need.word] - need.amounts) & guards[need.word]
        # With masks, since no processor predicts a clash.
        event, clash = event.next, -<int64_t>(lacking != 0)
        end = max(end, (event.time + task.duration) & clash)
        found ^= (found ^ <size_t>event) & clash
        count += 1
    steps[0] += count
    return <Event*>found


cdef inline Event* book(Event* event, const Activity* task, Event** spare, int32_t words) noexcept nogil:
    """Takes a task's demands from this event on. Returns the event at its end."""
    cdef int64_t end = event.time + task.duration
    cdef int32_t need
    while event.time < end:
        if event.next.time > end:
            split(event, end, spare, words)
        free_at(event)[task.needs.word] -= task.needs.amounts
        for need in range(1, task.need_count):
            free_at(event)[task.needs[need].word] -= task.needs[need].amounts
        event = event.next
    return event


cdef inline Event* stretch_of(Event* event, int64_t time, int64_t* steps) noexcept nogil:
    """The last event, from this one on, that is no later than `time`."""
    while event.next.time <= time:
        event = event.next
        steps[0] += 1
    return event
