# The steps of the search: which task to lift, and where to try it.
from libc.math cimport exp, log
from libc.stdint cimport int32_t, uint8_t
from libc.string cimport memcpy

from swo.domains.scheduling.replanning.search.edits cimport (
    Scratch, along, can_go_back, carry, line_of, place_of, put_back, put_beside, swap, take_line,
)
from swo.domains.scheduling.replanning.search.timer cimport Timer
from swo.domains.scheduling.replanning.search.tuning cimport (
    ADRIFT, BLAMED, LONGEST_CHAIN, SWAPPING, TO_FAMILY, TOWING, UNDOING,
)
from swo.domains.scheduling.search.shops.aims cimport change_aims
from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.shop cimport NONE
from swo.domains.scheduling.search.shops.tuning cimport AIMING
from swo.rng cimport Rng, below, uniform

# What the steps need to know of the draft that they start from.
ctypedef struct Survey:
    uint8_t* stays
    int32_t* adrift  # the tasks to come that are new or have moved. Those that can be put back are first
    int32_t adrift_count
    int32_t moved_count
    double* trouble_until
    int32_t* undone
    bint has_setups
    Scratch scratch


cdef inline void survey_draft(Timer timer, const Draft* draft, Survey* survey) noexcept nogil:
    """Whose moves were the last to be counted."""
    cdef int32_t task, moved = 0, count = 0
    cdef double total = 0
    timer.mark_those_that_stay()
    memcpy(survey.stays, timer.stays, timer.size)
    for task in draft.sequence[timer.past_count:timer.size]:
        if not survey.stays[task] and not draft.is_out[task]:
            survey.adrift[count], count = task, count + 1
            if can_go_back(timer, draft, task):
                survey.adrift[count - 1] = survey.adrift[moved]
                survey.adrift[moved], moved = task, moved + 1
    survey.moved_count, survey.adrift_count = moved, count
    for task in range(timer.shop.task_count):
        total += draft.trouble[task]
        survey.trouble_until[task] = total


cdef inline void take_step(
    Timer timer, const Draft* current, Draft* draft, Survey* survey, bint is_at_cap, Rng* rng
) noexcept nogil:
    """The draft is a copy of the current one, on which other steps may have been taken."""
    cdef int32_t task, side, most
    if timer.shop.has_earliness and uniform(rng) < AIMING:
        change_aims(timer.shop, current, draft, rng)
        return
    if timer.shop.optional_count and below(rng, 8) == 0:
        task = timer.shop.optional[below(rng, timer.shop.optional_count)]
        timer.builder.set_out(draft, task, not draft.is_out[task], survey.scratch.stack)
        if task < timer.size and not draft.is_out[task] and below(rng, 2):
            relocate(timer, draft, survey, task, rng)
        return
    if survey.moved_count and uniform(rng) < UNDOING * (1 + 2 * is_at_cap):
        task = survey.adrift[below(rng, survey.moved_count)]
        side = below(rng, 3) - 1
        most = 1 + below(rng, LONGEST_CHAIN)
        undo(timer, draft, survey, task, side, 1 + below(rng, most))
        if below(rng, 2):
            return
    cdef double draw = uniform(rng)
    task = blamed_task(timer, current, survey, rng) if draw < BLAMED else NONE
    if BLAMED <= draw < BLAMED + ADRIFT and survey.adrift_count:
        task = survey.adrift[below(rng, survey.adrift_count)]
    if task == NONE:
        task = draft.sequence[timer.past_count + below(rng, timer.size - timer.past_count)]
    relocate(timer, draft, survey, task, rng)


cdef inline void undo(
    Timer timer, Draft* draft, Survey* survey, int32_t task, int32_t side, int32_t most
) noexcept nogil:
    """A chain of moves, of which each made room for the next, can be given up only as a whole."""
    cdef int32_t count = 0
    while task != NONE and count < most:
        survey.undone[count], count = task, count + 1
        task = put_back(timer, draft, &survey.scratch, task, survey.stays, side)
        survey.stays[survey.undone[count - 1]] = True
    for task in survey.undone[:count]:
        survey.stays[task] = False


cdef inline int32_t blamed_task(Timer timer, const Draft* draft, Survey* survey, Rng* rng) noexcept nogil:
    """A cost is drawn by its size, and then a task that it waited for since the past. There may be none."""
    cdef int32_t middle, count = 0, task = 0, last = timer.shop.task_count - 1
    cdef double draw = uniform(rng) * survey.trouble_until[last]
    while task < last:
        middle = (task + last) // 2
        if survey.trouble_until[middle] > draw:
            last = middle
        else:
            task = middle + 1
    task = draft.cause[task] if task >= timer.size else task
    while task != NONE and not timer.places[task].is_past and count < timer.size:
        survey.scratch.stack[count], count = task, count + 1
        task = draft.cause[task]
    return survey.scratch.stack[below(rng, count) if below(rng, 4) else 0] if count else NONE


cdef inline void relocate(Timer timer, Draft* draft, Survey* survey, int32_t task, Rng* rng) noexcept nogil:
    """Most often a few places along its line, or another."""
    cdef int32_t first = timer.shop.first_way[task], ways = timer.shop.first_way[task + 1] - first
    cdef int32_t old_line = line_of(timer, draft, task), source = place_of(timer, draft, task)
    cdef int32_t follower = draft.sequence[along(timer, draft, source, 1, old_line, 1, NONE)]
    if timer.shop.has_earliness and below(rng, 4) == 0:
        draft.aim[task] = timer.shop.usual_aim[task] * below(rng, 2)
    if ways > 1 and below(rng, 2):
        draft.way[task] = first + (draft.way[task] - first + 1 + below(rng, ways - 1)) % ways
        if below(rng, 5) == 0:
            return
    cdef int32_t line = timer.shop.way_line[draft.way[task]], step = 2 * below(rng, 2) - 1
    cdef bint is_on_line = not timer.has_demands or below(rng, 2)
    cdef double reach = 2 + 3.0 * (timer.size - timer.past_count) / (timer.shop.machine_count if is_on_line else 1)
    cdef double draw = uniform(rng)
    cdef int32_t count = <int32_t>exp(draw * uniform(rng) * log(2 * reach))
    cdef int32_t family = timer.shop.jobs[task].family if survey.has_setups and uniform(rng) < TO_FAMILY else NONE
    cdef int32_t target = along(timer, draft, source, step, line if is_on_line else NONE, count, family)
    cdef int32_t other = draft.sequence[target]
    draw = uniform(rng)
    if other == task:
        return
    if draw < SWAPPING and take_line(timer, draft, other, old_line):
        swap(timer, draft, &survey.scratch, source, target)
        return
    if family != NONE and below(rng, 2):
        target -= step
    carry(timer, draft, &survey.scratch, source, target, timer.limits == NULL and below(rng, 4) > 0)
    while draw > 1 - TOWING and follower != task and take_line(timer, draft, follower, line):
        other = draft.sequence[along(timer, draft, place_of(timer, draft, follower), 1, old_line, 1, NONE)]
        put_beside(timer, draft, &survey.scratch, follower, task, True)
        task, follower, draw = follower, other, 1 - 2 * TOWING * uniform(rng)
