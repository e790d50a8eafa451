"""Incremental SWO with priority-limited propagation (the paper's section 6.1).

A step keeps the schedule. It lifts out a blamed task and its neighbours in time, and reinserts them in priority
order. A task that an insertion makes dearer is lifted in turn, but only if its priority is lower, so ripples die out.
"""

cimport cython

from swo.domains.scheduling.search.lines.audit cimport audit, fresh_price
from swo.domains.scheduling.search.lines.insertion cimport Insertion, consider, no_insertion
from swo.domains.scheduling.search.lines.sequence cimport Place, Slot, end_of, first_ending_from, splice
from swo.rng cimport below, uniform
from swo.domains.scheduling.search.lines.tuning cimport BLAME_ODDS, REPAIR_REACH, RIPPLE_REACH, RIVALS

cdef int32_t NEAR = 4


cdef inline int32_t slot_near(const LineState* line, int64_t time) noexcept nogil:
    """By two guesses where the line is evenly filled, since a binary search waits for memory at every step."""
    cdef double density = line.count / (end_of(line) + 1.0)
    cdef int32_t index = <int32_t>min(line.count, time * density)
    index = <int32_t>max(NEAR, min(line.count - NEAR, index + (time - line.slots[index].end) * density))
    if line.slots[index - NEAR].end <= time and (time <= line.slots[index + NEAR].end or index + NEAR == line.count):
        return index
    return first_ending_from(line, time)


@cython.final
cdef class Repair(Arena):
    def __init__(self, Walk walk, Sacrifices sacrifices, bint ripples):
        self.plant = walk.schedule.plant
        self.walk = walk
        self.sacrifices = sacrifices
        self.ripples = ripples
        self.rank = self.take_ints(self.plant.task_count)
        self.blame = self.take_doubles(self.plant.task_count)
        self.lifted = <Lifted*>self.take(MOST_LIFTED + 1, sizeof(Lifted))

    cdef void step(self, int32_t size, Rng* rng) noexcept nogil:
        cdef double allowance = self.walk.allowance(rng), before = fresh_price(self.walk.schedule), change
        cdef int32_t ripples_left = size if self.ripples else 0
        cdef bint fits = True
        cdef Lifted lifted
        self.lifted_count = 0
        self.lift_around(self.squeaky_task(rng), size, rng)
        while fits and self.lifted_count:
            self.lifted_count -= 1
            lifted = self.lifted[self.lifted_count]
            fits = self.put_back(lifted, allowance - self.walk.schedule.trial_change(), rng)
            if fits and ripples_left:
                ripples_left -= self.ripple(lifted.task, rng)
        change = self.walk.schedule.trial_change()
        if self.plant.all_may_pause and self.plant.has_breaks:  # The places may have been priced by a trend.
            fits &= change <= allowance
        self.walk.work += 100 + self.walk.schedule.end_trial(fits)
        audit(self.walk.schedule, before, change if fits else 0)
        if fits:
            self.walk.took(change)

    cdef int32_t squeaky_task(self, Rng* rng) noexcept nogil:
        if self.sacrifices is not None and self.sacrifices.contested_count and below(rng, BLAME_ODDS) == 0:
            return self.sacrifices.contested[below(rng, self.sacrifices.contested_count)]
        cdef int32_t task = below(rng, self.plant.task_count), rival
        for _ in range(RIVALS if below(rng, BLAME_ODDS) == 0 else 0):
            rival = below(rng, self.plant.task_count)
            task = rival if self.blame[rival] > self.blame[task] else task
        return task

    cdef void lift_around(self, int32_t task, int32_t size, Rng* rng) noexcept nogil:
        """A string of tasks on its own line, and then at the same time on lines that it could move to."""
        cdef Place place = self.walk.schedule.places[task]
        cdef LineState* line = self.walk.schedule.lines + place.line
        cdef int64_t time = line.slots[place.index].end, first = self.plant.first_option[task]
        cdef int32_t options = <int32_t>(self.plant.first_option[task + 1] - first), index = place.index, count
        if line.rules.is_bin:
            time = self.plant.soonest[task]
        for _ in range(size):
            count = min(1 + below(rng, size - self.lifted_count), line.count)
            self.lift(line, max(1, min(index - below(rng, count), line.count + 1 - count)), count, rng)
            if self.lifted_count >= size:
                return
            line = self.walk.schedule.lines + self.plant.option_line[first + below(rng, options)]
            if line.rules.is_bin or options == 1 or below(rng, 4) == 0:
                index = 1 + below(rng, line.count)
            else:
                index = first_ending_from(line, time)

    cdef void lift(self, LineState* line, int32_t first, int32_t count, Rng* rng) noexcept nogil:
        cdef int32_t index, place, task
        cdef double key
        for index in range(first, first + count):
            task = line.slots[index].task
            key = self.rank[task] + self.plant.task_count * uniform(rng)
            place = self.lifted_count
            while place and self.lifted[place - 1].key < key:
                self.lifted[place] = self.lifted[place - 1]
                place -= 1
            self.lifted[place] = Lifted(task, key, -1 if line.rules.is_bin else line.slots[index].end)
            self.lifted_count += 1
        if count:
            self.edit(line, first, count, NULL)

    cdef bint put_back(self, Lifted lifted, double most, Rng* rng) noexcept nogil:
        """At its best place near its old time. False if none costs `most` or less."""
        cdef Insertion best = no_insertion(most, False)
        cdef int64_t option, earliest = self.plant.jobs[lifted.task].earliest
        cdef int32_t first, last
        cdef LineState* line
        for option in range(self.plant.first_option[lifted.task], self.plant.first_option[lifted.task + 1]):
            line = self.walk.schedule.lines + self.plant.option_line[option]
            first, last = 0, line.count
            if line.count > 2 * REPAIR_REACH:
                first = slot_near(line, lifted.time) if lifted.time >= 0 else below(rng, line.count)
                first, last = max(0, first - REPAIR_REACH), min(last, first + REPAIR_REACH)
            while first + 3 < last and line.slots[first + 3].end < earliest:
                first += 3
            self.walk.work += consider(self.plant, line, lifted.task, first, last, &best, rng)
        cdef double before = fresh_price(self.walk.schedule)
        if best.line:
            self.edit(best.line, best.after + 1, 0, &lifted.task)
            if not best.line.stretch:
                audit(self.walk.schedule, before, best.price)
        return best.line != NULL

    cdef bint ripple(self, int32_t task, Rng* rng) noexcept nogil:
        """Lifts the first late task among the few that follow this one, if its priority is lower."""
        cdef Place place = self.walk.schedule.places[task]
        cdef LineState* line = self.walk.schedule.lines + place.line
        cdef const Slot* slot
        cdef int32_t index
        for index in range(place.index + 1, min(line.count, place.index + RIPPLE_REACH) + 1):
            slot = line.slots + index
            if slot.timing > (slot - 1).timing and self.rank[slot.task] > self.rank[task]:
                self.lift(line, index, 1, rng)
                return True
        return False

    cdef void edit(self, LineState* line, int32_t first, int32_t removed, const int32_t* task) noexcept nogil:
        self.walk.work += self.walk.schedule.back_up(line)
        self.walk.work += splice(line, first, removed, task, task != NULL)
