# How much of a resource is in use over time, under a capacity that may vary.
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memmove

from swo.domains.scheduling.search.extremes cimport NEVER
from swo.domains.scheduling.search.shops.shop cimport NONE, Step

ctypedef struct Load:
    Step* used          # from 0, and with a last step at NEVER, as the capacity has
    int32_t* freed_by   # by step: a task that ends there, or NONE
    int32_t count
    const Step* capacity
    int32_t capacity_count


cdef inline void clear(Load* load) noexcept nogil:
    load.used[0], load.used[1], load.count = Step(0, 0), Step(NEVER, 0), 2
    load.freed_by[0] = load.freed_by[1] = NONE


cdef inline int32_t step_at(const Step* steps, int32_t count, int64_t time) noexcept nogil:
    cdef int32_t low = 0, half
    count -= 1
    while count > 1:
        half = count >> 1
        low += half if steps[low + half].since <= time else 0
        count -= half
    return low


cdef inline int64_t short_until(
    const Load* load, int64_t start, int64_t end, int64_t amount, int32_t* holder
) noexcept nogil:
    """The end of the first stretch between these times that lacks the amount, or 0. Sets who holds it until then."""
    cdef int32_t use = step_at(load.used, load.count, start), step = step_at(load.capacity, load.capacity_count, start)
    while start < end:
        start = min(load.used[use + 1].since, load.capacity[step + 1].since)
        if load.used[use].level + amount > load.capacity[step].level:
            holder[0] = load.freed_by[use + 1] if load.used[use + 1].since == start else NONE
            return start
        use += load.used[use + 1].since == start
        step += load.capacity[step + 1].since == start
    return 0


cdef inline int32_t split_at(Load* load, int64_t time) noexcept nogil:
    cdef int32_t step = step_at(load.used, load.count, time)
    if load.used[step].since == time:
        return step
    memmove(load.used + step + 1, load.used + step, (load.count - step) * sizeof(Step))
    memmove(load.freed_by + step + 1, load.freed_by + step, (load.count - step) * sizeof(int32_t))
    load.used[step + 1].since, load.freed_by[step + 1] = time, NONE
    load.count += 1
    return step + 1


cdef inline void hold(Load* load, int64_t start, int64_t end, int64_t amount, int32_t task) noexcept nogil:
    cdef int32_t step, first = split_at(load, start), last = split_at(load, end)
    for step in range(first, last):
        load.used[step].level += amount
    load.freed_by[last] = task
