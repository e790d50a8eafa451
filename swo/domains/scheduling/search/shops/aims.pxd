# Where earliness costs, a task may wait on purpose. These moves change for how long.
from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.shop cimport NONE, Shop
from swo.rng cimport Rng, below, uniform


cdef inline int64_t some_of(int64_t length, Rng* rng) noexcept nogil:
    """All of it as a rule, since costs bend where a task meets its due date."""
    return max(1, length if below(rng, 2) else <int64_t>((length + 1) * uniform(rng) * uniform(rng) + 0.5))


cdef inline void hasten(Shop shop, const Draft* current, Draft* changed, int32_t owner, Rng* rng) noexcept nogil:
    """Moves a task or a job forward, with all that it has waited for."""
    cdef int64_t step = current.end[owner] - min(shop.jobs[owner].due, shop.jobs[owner].deadline)
    cdef int32_t task = owner if owner < shop.size else current.cause[owner]
    if task == NONE:
        return
    if step <= 0 or below(rng, 4) == 0:
        step = current.end[task] if below(rng, 2) else current.end[task] - current.start[task]
    step = some_of(step, rng)
    while task != NONE:
        changed.aim[task] = max(0, min(changed.aim[task], current.end[task] - step))
        task = current.cause[task]


cdef inline void delay(Shop shop, const Draft* current, Draft* changed, int32_t owner, Rng* rng) noexcept nogil:
    """Moves a task, or one of a job, towards its due date. A break or a gap between windows may take it past that."""
    cdef int32_t task = owner, first = shop.first_member[owner], count = shop.first_member[owner + 1] - first
    if count:
        task = current.cause[owner] if below(rng, 2) else shop.members[first + below(rng, count)]
    cdef int64_t room = shop.jobs[owner].due - current.end[task]
    if below(rng, 4) == 0:
        room = 2 * max(room, current.end[task] - current.start[task]) << below(rng, 4)
    changed.aim[task] = min(shop.horizon, current.end[task] + some_of(room, rng))


cdef inline bint change_aims(Shop shop, const Draft* current, Draft* changed, Rng* rng) noexcept nogil:
    """False if it has found nothing to change."""
    cdef int32_t owner = below(rng, shop.task_count)
    for _ in range(8):
        owner = owner if current.trouble[owner] else below(rng, shop.task_count)
    if current.is_out[owner]:
        return False
    if shop.earliness_rate[owner] and current.end[owner] < shop.jobs[owner].due and below(rng, 4):
        delay(shop, current, changed, owner, rng)
    else:
        hasten(shop, current, changed, owner, rng)
    return True
