"""Simulated annealing that moves along the schedule in time, so that few curves have to be worked out again."""

cimport cython
from libc.math cimport INFINITY, fabs

from swo.domains.scheduling.search.calendar cimport LineJob
from swo.domains.scheduling.search.lines.sequence cimport Place
from swo.domains.scheduling.search.lines.thermostat cimport allowance, note_rise
from swo.domains.scheduling.search.lines.tuning cimport FAR_MOVES, LONGEST_BLOCK, MOVES_A_VISIT, NEARBY_REACH
from swo.rng cimport below, uniform

cdef int64_t WORK_BETWEEN_POLLS = 200_000


@cython.final
cdef class Sweeps(Arena):
    def __init__(self, Timeline timeline):
        self.timeline, self.plant = timeline, timeline.plant
        self.ranker, self.order = Ranker(self.plant.task_count), self.take_ints(self.plant.task_count)
        self.own, self.other = timeline.new_edit(), timeline.new_edit()
        self.thermostat.hottest = self.plant.most_cost
        self.thermostat.temperature = 0.01 * self.plant.steepest_rate * self.plant.typical_duration

    cdef void sweep(self, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t task, options
        cdef int64_t first, next_poll = self.timeline.work + WORK_BETWEEN_POLLS
        cdef double direction = 2 * below(rng, 2) - 1
        cdef Place place
        cdef Track* track
        cdef Track* target
        for task in range(self.plant.task_count):
            self.order[task] = task
            if self.plant.rules[self.timeline.places[task].line].is_bin:
                self.ranker.key[task] = direction * self.wanted_end(task, rng)
            else:
                self.ranker.key[task] = direction * self.timeline.real_end(task)
        self.ranker.sort(self.order, self.plant.task_count)
        for task in self.order[:self.plant.task_count]:
            first = self.plant.first_option[task]
            options = <int32_t>(self.plant.first_option[task + 1] - first)
            for _ in range(MOVES_A_VISIT):
                place = self.timeline.places[task]
                track = target = self.timeline.tracks + place.line
                if track.rules.is_bin or below(rng, 3):
                    target = self.timeline.tracks + self.plant.option_line[first + below(rng, options)]
                if target != track:
                    self.move_across(track, place.index, target, rng)
                elif not track.rules.is_bin:
                    self.move_along(track, place.index, rng)
            self.timeline.work += 50 + 90 * MOVES_A_VISIT
            if self.timeline.work >= next_poll:
                next_poll = self.timeline.work + WORK_BETWEEN_POLLS
                if budget.spent():
                    return

    cdef int64_t wanted_end(self, int32_t task, Rng* rng) noexcept nogil:
        """Its due date, or some time at which it may end."""
        cdef const LineJob* job = self.plant.jobs + task
        cdef int64_t latest = min(job.deadline, max(job.due, job.earliest))
        if latest > self.plant.horizon:
            latest = job.earliest + self.plant.task_count * self.plant.typical_duration // self.plant.line_count
        elif self.plant.earliness_rate[task] and below(rng, 4):
            return latest
        return job.earliest + <int64_t>((min(job.deadline, 2 * latest - job.earliest) - job.earliest) * uniform(rng))

    cdef int32_t block_from(self, const Track* track, int32_t index, Rng* rng) noexcept nogil:
        """The length of one task, of a few, or of the rest of a batch."""
        cdef int32_t shape = below(rng, 8), count = 1, most = min(LONGEST_BLOCK, track.count - index)
        if shape == 0:
            count = 2 + below(rng, 1 + below(rng, LONGEST_BLOCK - 1))
        elif shape == 1:
            count = 2
        elif shape <= 3:
            while count < most and (
                self.plant.jobs[track.tasks[index + count]].family == self.plant.jobs[track.tasks[index]].family
            ):
                count += 1
        return min(count, most)

    cdef void move_along(self, Track* track, int32_t index, Rng* rng) noexcept nogil:
        """Two blocks change places, of which the second may be empty."""
        cdef int32_t count = self.block_from(track, index, rng), distance = below(rng, 1 + below(rng, NEARBY_REACH))
        cdef int32_t other = index + count + distance if below(rng, 2) else index - 1 - distance, returned = 0
        if uniform(rng) * max(track.count, 20) < FAR_MOVES:
            other = self.timeline.first_ending_from(track, self.wanted_end(track.tasks[index], rng))
        if index <= other < index + count or not 0 <= other < track.count:  # It is only timed afresh.
            other = index + count
        elif below(rng, 2):
            returned = min(self.block_from(track, other, rng), index - other if other < index else track.count)
        else:
            other += other > index
        if other < index:
            index, count, other, returned = other, returned, index, count
        self.own.track, self.own.first, self.own.removed, self.own.count = track, index, other + returned - index, 0
        self.take_in(&self.own, track, other, returned, True)
        self.take_in(&self.own, track, index + count, other - index - count, False)
        self.take_in(&self.own, track, index, count, True)
        self.decide(False, rng)

    cdef void move_across(self, Track* track, int32_t index, Track* target, Rng* rng) noexcept nogil:
        """To about the same time on another line, perhaps in exchange for what runs there."""
        cdef int32_t task = track.tasks[index], other, returned = 0
        cdef int32_t count = 1 if track.rules.is_bin else self.block_from(track, index, rng)
        if target.rules.is_bin:
            other = target.count
        else:
            if track.rules.is_bin or uniform(rng) * max(target.count, 20) < FAR_MOVES:
                other = self.timeline.first_ending_from(target, self.wanted_end(task, rng))
            else:
                other = self.timeline.first_ending_from(target, self.timeline.real_end(task))
            other = min(max(0, other + below(rng, 3) - below(rng, 3)), target.count)
            if below(rng, 2) and other < target.count:
                returned = min(count, target.count - other) if below(rng, 2) else self.block_from(target, other, rng)
        self.own.track, self.own.first, self.own.removed, self.own.count = track, index, count, 0
        self.other.track, self.other.first, self.other.removed, self.other.count = target, other, returned, 0
        self.take_in(&self.own, target, other, returned, True)
        self.take_in(&self.other, track, index, count, True)
        self.decide(True, rng)

    cdef void take_in(self, Edit* edit, const Track* source, int32_t first, int32_t count, bint frees) noexcept nogil:
        cdef int32_t task
        for task in source.tasks[first:first + count]:
            edit.tasks[edit.count], self.timeline.is_free[task] = task, frees
            edit.count += 1

    cdef void decide(self, bint has_other, Rng* rng) noexcept nogil:
        cdef double most = allowance(&self.thermostat, rng), rounding = 1e-6 + 1e-12 * fabs(self.own.track.price)
        cdef double change = self.timeline.change_by(&self.own, INFINITY if has_other else most)
        cdef int32_t task
        if has_other and change < INFINITY:
            change += self.timeline.change_by(&self.other, most - change)
        for task in self.own.tasks[:self.own.count]:
            self.timeline.is_free[task] = False
        for task in self.other.tasks[:self.other.count if has_other else 0]:
            self.timeline.is_free[task] = False
        if change > rounding:
            note_rise(&self.thermostat, change <= most)
        if change <= most:
            self.timeline.apply(&self.own)
            if has_other:
                self.timeline.apply(&self.other)
