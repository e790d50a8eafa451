# Ways to lift a task out of a sequence and put it elsewhere. Each keeps the past first, and every strict link.
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memmove

from swo.domains.scheduling.replanning.search.timer cimport Place, Timer
from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.shop cimport NONE, Link, is_strict

ctypedef struct Scratch:
    int32_t* stack
    int64_t* task_marks  # equal to `mark` for what the present edit takes along
    int64_t* line_marks
    int64_t mark


cdef inline int32_t place_of(Timer timer, const Draft* draft, int32_t task) noexcept nogil:
    cdef int32_t place = timer.past_count
    while draft.sequence[place] != task:
        place += 1
    return place


cdef inline int32_t line_of(Timer timer, const Draft* draft, int32_t task) noexcept nogil:
    return NONE if draft.is_out[task] else timer.shop.way_line[draft.way[task]]


cdef inline int32_t along(
    Timer timer, const Draft* draft, int32_t place, int32_t step, int32_t line, int32_t count, int32_t family
) noexcept nogil:
    """The place of the task so many further on a line, and then of one of the family. NONE stands for any of either."""
    cdef int32_t task, found = place
    place += step
    while timer.past_count <= place < timer.size:
        task = draft.sequence[place]
        if line == NONE or line_of(timer, draft, task) == line:
            found, count = place, count - 1
            if count <= 0 and (family == NONE or timer.shop.jobs[task].family == family):
                break
        place += step
    return found


cdef inline void carry(
    Timer timer, Draft* draft, Scratch* scratch, int32_t source, int32_t target, bint keeps_lines
) noexcept nogil:
    """Takes a task to the target, with those that it may not pass. If it `keeps_lines`, none of those moves."""
    cdef int32_t* sequence = draft.sequence
    cdef int32_t index, line, task = sequence[source], count = 0, free = source, place = source
    cdef int32_t step = 1 if target > source else -1
    cdef const int32_t* first = timer.shop.first_out if step > 0 else timer.shop.first_in
    cdef const Link* links = timer.shop.links_out if step > 0 else timer.shop.links_in
    if first[task] == first[task + 1]:
        index, count = min(source, target), step * (target - source)
        memmove(sequence + index + (step < 0), sequence + index + (step > 0), count * sizeof(int32_t))
        sequence[target] = task
        return
    scratch.mark += 1
    scratch.task_marks[task] = scratch.mark
    while place != target + step:
        task = sequence[place]
        line = timer.shop.way_line[draft.way[task]]
        if scratch.task_marks[task] == scratch.mark or scratch.line_marks[line] == scratch.mark:
            if keeps_lines and count:
                scratch.line_marks[line] = scratch.mark
            scratch.stack[count], count = task, count + 1
            for index in range(first[task], first[task + 1]):
                if is_strict(links + index):
                    scratch.task_marks[links[index].after if step > 0 else links[index].before] = scratch.mark
        else:
            sequence[free], free = task, free + step
        place += step
    for task in scratch.stack[:count]:
        sequence[free], free = task, free + step


cdef inline void put_beside(
    Timer timer, Draft* draft, Scratch* scratch, int32_t task, int32_t other, bint is_after
) noexcept nogil:
    cdef int32_t source = place_of(timer, draft, task), target = place_of(timer, draft, other)
    if source != target:
        carry(timer, draft, scratch, source, target + is_after - (source < target), timer.limits == NULL)


cdef inline int32_t put_back(
    Timer timer, Draft* draft, Scratch* scratch, int32_t task, const uint8_t* stays, int32_t side
) noexcept nogil:
    """In its old way, among those that stay: beside the one before for a `side` of -1, and the one after for 1.

    Returns the nearest task there that has moved too, and may have taken its place, or NONE.
    """
    cdef const Place* old = timer.places + task
    cdef int32_t other, place, before = NONE, after = NONE, source = place_of(timer, draft, task)
    draft.way[task] = old.way
    for place in range(timer.past_count, timer.size):
        other = draft.sequence[place]
        if stays[other] and timer.places[other].queue == old.queue and timer.places[other].rank != old.rank:
            if timer.places[other].rank > old.rank:
                after = place
                break
            before = place
    if before != NONE and (side < 0 or source < before):
        put_beside(timer, draft, scratch, task, draft.sequence[before], True)
    elif after != NONE and (side > 0 or source > after):
        put_beside(timer, draft, scratch, task, draft.sequence[after], False)
    source = place_of(timer, draft, task)
    for place in range(2, 2 * timer.size):
        place = source + place // 2 * (1 - place % 2 * 2)
        other = draft.sequence[place] if timer.past_count <= place < timer.size else task
        if other != task and not stays[other] and can_go_back(timer, draft, other):
            if timer.queue_of[draft.way[other]] == old.queue:
                return other
    return NONE


cdef inline bint can_go_back(Timer timer, const Draft* draft, int32_t task) noexcept nogil:
    return not draft.is_out[task] and timer.places[task].way != NONE and timer.places[task].queue != NONE


cdef inline void swap(Timer timer, Draft* draft, Scratch* scratch, int32_t one, int32_t other) noexcept nogil:
    cdef int32_t early = min(one, other), late = max(one, other), task = draft.sequence[early]
    carry(timer, draft, scratch, late, early, timer.limits == NULL)
    early = place_of(timer, draft, task)
    if early < late:
        carry(timer, draft, scratch, early, late, timer.limits == NULL)


cdef inline bint take_line(Timer timer, Draft* draft, int32_t task, int32_t line) noexcept nogil:
    """Whether the task can run there."""
    cdef int32_t way
    if timer.shop.way_line[draft.way[task]] == line:
        return True
    for way in range(timer.shop.first_way[task], timer.shop.first_way[task + 1]):
        if timer.shop.way_line[way] == line:
            draft.way[task] = way
            return True
    return False
