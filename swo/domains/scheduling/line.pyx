"""One line's sequence, and the price of an insertion, worked out from what the insertion changes."""

from libc.stdint cimport INT64_MAX
from libc.string cimport memcpy, memmove, memset

from swo.rng cimport below

cdef int64_t ENDLESS = 1LL << 61


cdef inline int64_t start_after(int64_t end, int64_t setup, int64_t release, bint setup_waits) noexcept nogil:
    return max(end, release) + setup if setup_waits else max(end + setup, release)


cdef inline void describe(Plant plant, Slot* slot, int32_t task, int64_t duration) noexcept nogil:
    slot.task = task
    slot.family = plant.family[task]
    slot.release = plant.release[task]
    slot.due = plant.due[task]
    slot.weight = plant.weight[task]
    slot.duration = duration


cdef inline void close(Line* line) noexcept nogil:
    cdef Slot* sentinel = line.slots + line.count + 1
    memset(sentinel, 0, sizeof(Slot))
    sentinel.slack = ENDLESS


cdef inline void link(Plant plant, Slot* slot) noexcept nogil:
    slot.setup = plant.setup_from[(slot - 1).family * plant.family_count + slot.family]


cdef inline void retime(Plant plant, Slot* slot) noexcept nogil:
    cdef int64_t setup = max(0, slot.setup)
    cdef int64_t start = start_after((slot - 1).end, setup, slot.release, plant.setup_waits)
    slot.idle = start - (slot - 1).end - setup
    slot.end = start + slot.duration


cdef inline void look_ahead(Slot* slot) noexcept nogil:
    """Derives slope and slack from the next slot's."""
    cdef const Slot* following = slot + 1
    cdef bint late = slot.end >= slot.due
    cdef int64_t own_slack = ENDLESS if late or not slot.weight else slot.due - slot.end
    cdef bint waits_for_late = following.idle > 0 and following.slope > 0
    slot.slope = (slot.weight if late else 0) + (0 if waits_for_late else following.slope)
    slot.slack = min(own_slack, following.idle + (0 if waits_for_late else following.slack))


cdef inline int64_t delay_cost(const Slot* slot, int64_t delay, int64_t most) noexcept nogil:
    """What a delay from this slot on costs, or else some figure above `most`."""
    cdef int64_t cost = 0
    while delay > 0:
        if delay <= slot.slack or cost + delay * slot.slope > most:
            return cost + delay * slot.slope
        cost += tardiness(slot, slot.end + delay) - tardiness(slot, slot.end)
        slot += 1
        delay -= slot.idle
    return cost


cdef int64_t advance_cost(Plant plant, const Line* line, int32_t first, int64_t end) noexcept nogil:
    """The (negative) cost of ending a slot sooner, as when a short task bridges a long setup."""
    cdef const Slot* slot = line.slots + first
    cdef int64_t cost = 0
    while end < slot.end:
        cost += tardiness(slot, end) - tardiness(slot, slot.end)
        slot += 1
        end = start_after(end, max(0, slot.setup), slot.release, plant.setup_waits) + slot.duration
    return cost


cdef Insertion no_insertion() noexcept nogil:
    return Insertion(Score(INT64_MAX, ENDLESS), NULL, 0, 0, 0)


cdef void clear(Line* line) noexcept nogil:
    line.count = 0
    line.score = Score(0, 0)
    close(line)


cdef int64_t consider(
    Plant plant, Line* line, int32_t task, int64_t duration, int32_t first, Insertion* best, Rng* rng
) noexcept nogil:
    cdef const int64_t* into = plant.setup_into + plant.family[task] * plant.family_count
    cdef const int64_t* out_of = plant.setup_from + plant.family[task] * plant.family_count
    cdef int64_t release = plant.release[task], due = plant.due[task], weight = plant.weight[task]
    cdef int64_t setup_weight = plant.setup_weight
    cdef bint setup_waits = plant.setup_waits
    # Unless the task can mend a forbidden pair or outrun a setup, a place saves no more than the setup's cost.
    cdef bint saves_little = not line.score.violations and duration >= plant.longest_setup
    cdef int64_t most_saved = setup_weight * plant.longest_setup
    cdef int64_t setup_in, setup_out, violations, cost, most, end, own_cost
    cdef const Slot* following
    cdef int32_t after = first

    for after in range(first, line.count + 1):
        following = line.slots + after + 1
        setup_in, setup_out = into[(following - 1).family], out_of[following.family]
        violations = (setup_in < 0) + (setup_out < 0) - (following.setup < 0)
        if violations > best.price.violations:
            continue
        most = best.price.cost if violations == best.price.violations else ENDLESS
        setup_in, setup_out = max(0, setup_in), max(0, setup_out)

        end = start_after((following - 1).end, setup_in, release, setup_waits) + duration
        own_cost = weight * max(0, end - due)
        cost = own_cost + setup_weight * (setup_in + setup_out - max(0, following.setup))
        if cost > most and saves_little:
            if not violations and own_cost - weight * setup_in - most_saved > most:
                break  # Later places only make the task itself later.
            continue
        end = start_after(end, setup_out, following.release, setup_waits) + following.duration
        if end >= following.end:
            cost += delay_cost(following, end - following.end, most - cost)
        else:
            cost += advance_cost(plant, line, after + 1, end)
        if cost > most:
            continue

        best.ties = best.ties + 1 if cost == most else 1
        if best.ties == 1 or below(rng, best.ties) == 0:
            best.price = Score(violations, cost)
            best.line, best.after, best.duration = line, after, duration
    return 30 + 12 * (after - first + 1)


cdef int64_t insert(Plant plant, int32_t task, const Insertion* place) noexcept nogil:
    cdef Line* line = place.line
    cdef int32_t at = place.after + 1, moved, slot
    cdef int64_t end
    memmove(line.slots + at + 1, line.slots + at, (line.count + 2 - at) * sizeof(Slot))
    line.count += 1
    line.score.violations += place.price.violations
    line.score.cost += place.price.cost
    describe(plant, line.slots + at, task, place.duration)
    link(plant, line.slots + at)
    link(plant, line.slots + at + 1)
    retime(plant, line.slots + at)
    moved = at
    for moved in range(at + 1, line.count + 1):
        end = line.slots[moved].end
        retime(plant, line.slots + moved)
        if line.slots[moved].end == end:
            break
    for slot in range(moved, 0, -1):
        look_ahead(line.slots + slot)
    return 60 + 8 * line.count


cdef void fill(Plant plant, Line* line, const int32_t* tasks, int32_t count) noexcept nogil:
    cdef int32_t place
    cdef Slot* slot
    line.count = count
    line.score = Score(0, 0)
    close(line)
    for place in range(count):
        slot = line.slots + place + 1
        describe(plant, slot, tasks[place], plant.duration_on(tasks[place], line.number))
        link(plant, slot)
        retime(plant, slot)
        line.score.violations += slot.setup < 0
        line.score.cost += tardiness(slot, slot.end) + plant.setup_weight * max(0, slot.setup)
    for place in range(count, 0, -1):
        look_ahead(line.slots + place)


cdef void copy(Line* target, const Line* source) noexcept nogil:
    memcpy(target.slots, source.slots, (source.count + 2) * sizeof(Slot))
    target.count = source.count
    target.score = source.score
