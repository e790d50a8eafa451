"""A schedule whose lines are timed optimally, and the price of a change to it."""

cimport cython
from libc.math cimport INFINITY, fabs
from libc.string cimport memmove

from swo.domains.scheduling.search.calendar cimport real_time, worked_until
from swo.domains.scheduling.search.extremes cimport NEVER
from swo.domains.scheduling.search.lines.snapshot cimport score_line
from swo.domains.scheduling.search.lines.timed.curve cimport (
    end_by, extended, joined, least_of, price_by, thinned,
)
from swo.domains.scheduling.search.lines.timed.segments cimport (
    first_end_from, real_start, reverse, segments_of, some_way_before, step_of,
)
from swo.domains.scheduling.search.lines.tuning cimport (
    FEW_PIECES, GAPS_BACK, MOST_PIECES, MOST_SEGMENTS, MOST_TASKS_FOR_ALL_PIECES, MOST_TIMINGS, TASKS_IN_REACH,
)


@cython.final
cdef class Timeline(Arena):
    def __init__(self, Plant plant):
        cdef int32_t number, size = plant.task_count
        self.plant, self.penalty = plant, plant.most_cost + 1
        self.reach = max(plant.longest_step, TASKS_IN_REACH * (plant.typical_duration + <int64_t>plant.typical_setup))
        self.most_pieces = MOST_PIECES if size <= MOST_TASKS_FOR_ALL_PIECES else FEW_PIECES
        self.tracks = <Track*>self.take(plant.line_count, sizeof(Track))
        for number in range(plant.line_count):
            self.tracks[number].rules = plant.rules + number
            self.tracks[number].tasks = self.take_ints(plant.rules[number].capacity)
        self.places = <Place*>self.take(size, sizeof(Place))
        self.ends, self.starts, self.is_free = self.take_longs(size), self.take_longs(size), self.take_bytes(size)
        self.forward, self.backward = self.new_edit().curves, self.new_edit().curves
        self.segments = <Segment*>self.take(MOST_SEGMENTS, sizeof(Segment))
        self.room = <Piece*>self.take(2 * (MOST_PIECES + MOST_SEGMENTS), sizeof(Piece))

    cdef Edit new_edit(self) except *:
        cdef int64_t index, size = self.plant.task_count + 1
        cdef Piece* pieces = <Piece*>self.take(size * self.most_pieces, sizeof(Piece))
        cdef Edit edit = Edit(NULL, 0, 0, 0, self.take_ints(size), 0, 0, <Curve*>self.take(size, sizeof(Curve)))
        for index in range(size):
            edit.curves[index].pieces = pieces + index * self.most_pieces
        return edit

    cdef void clear(self) noexcept nogil:
        cdef int32_t number
        for number in range(self.plant.line_count):
            self.tracks[number].count = 0

    cdef void append(self, Track* track, int32_t task, int64_t end) noexcept nogil:
        cdef Step step
        track.tasks[track.count], self.places[task] = task, Place(track.rules.number, track.count)
        track.count += 1
        if not track.rules.is_bin:
            step = self.step_at(track, track.count - 1)
            end = worked_until(step.calendar, end)
            if track.count > 1:
                end = max(end, self.ends[track.tasks[track.count - 2]] + step.lag)
            self.ends[task] = first_end_from(&step, end)

    cdef void reprice(self, double penalty, int64_t goal, double rate) noexcept nogil:
        cdef Track* track
        cdef int64_t far = 2 * self.plant.horizon + 1
        self.penalty = penalty
        for track in self.tracks[:self.plant.line_count]:
            track.closing[1] = Piece(-min(far - 1, worked_until(&track.rules.calendar, goal)), 0, 0)
            track.closing[0] = Piece(-far, rate * (far + track.closing[1].since), -rate)
            track.price = INFINITY
            self.time(track)

    cdef void time(self, Track* track) noexcept nogil:
        """Again while that pays, and with twice the reach each time."""
        cdef int64_t end = 0, reach = self.reach
        cdef int32_t task
        cdef double before, price
        track.changes = 0
        if track.rules.is_bin:
            track.price = 0
            for task in track.tasks[:track.count]:
                track.price += track.rules.fees[<int64_t>task * self.plant.line_count]
            return
        for _ in range(MOST_TIMINGS):
            track.forward_until, track.backward_from = 0, track.count
            price = joined(self.before(track, track.count), self.onward(track, track.count), &end)
            before, track.price = track.price, price
            if price == INFINITY:
                self.straighten(track)
            elif not self.trace_back(track, 0, track.count, end) or price >= before - 1e-12 * fabs(price):
                break
            elif before < INFINITY:
                self.reach = min(2 * self.reach, self.plant.horizon)
        self.reach = reach

    cdef double change_by(self, Edit* edit, double most) noexcept nogil:
        cdef Track* track = edit.track
        cdef int32_t task, index, rest = edit.first + edit.removed
        self.work += 20 + 2 * edit.count
        for task in edit.tasks[:edit.count]:
            if track.rules.durations[<int64_t>task * self.plant.line_count] < 0:
                return INFINITY
        if track.rules.is_bin:
            edit.price = track.price
            for task in edit.tasks[:edit.count]:
                edit.price += track.rules.fees[<int64_t>task * self.plant.line_count]
            for task in track.tasks[edit.first:rest]:
                edit.price -= track.rules.fees[<int64_t>task * self.plant.line_count]
            return edit.price - track.price

        cdef bint has_follower = rest < track.count  # Its setup changes too.
        cdef Curve curve = self.before(track, edit.first), after = self.onward(track, rest + has_follower)
        cdef int32_t family = track.rules.initial_family
        cdef int64_t end = 0, latest = NEVER
        cdef Step step
        if edit.first:
            task = track.tasks[edit.first - 1]
            family, end = self.plant.jobs[task].family, self.ends[task]
        if has_follower:
            edit.tasks[edit.count], latest = track.tasks[rest], self.ends[track.tasks[rest]]
        most += track.price - least_of(after)
        for index in range(edit.count + has_follower):
            task = edit.tasks[index]
            step = step_of(self.plant, track.rules, family, task, self.penalty)
            if not curve.count or least_of(curve) + step.fee > most:
                return INFINITY
            if self.is_free[task]:
                end = max(end + step.lag, step.soonest, min(step.settled, latest))
                curve = self.then(curve, &step, some_way_before(&step, end, GAPS_BACK), latest + self.reach)
            else:
                end = self.ends[task]
                curve = self.then(curve, &step, end - self.reach, end + self.reach)
            curve = edit.curves[index] = thinned(curve, self.most_pieces, end, edit.curves[index].pieces)
            family = step.job.family
        edit.price = joined(curve, after, &edit.last_end)
        self.work += 5 * (curve.count + after.count)
        return edit.price - track.price if edit.price < INFINITY else INFINITY

    cdef void apply(self, Edit* edit) noexcept nogil:
        cdef Track* track = edit.track
        cdef int32_t index, task, rest = edit.first + edit.removed, grown = edit.count - edit.removed
        cdef int32_t timed = edit.first + edit.count + (rest < track.count)
        if grown:
            memmove(track.tasks + rest + grown, track.tasks + rest, (track.count - rest) * sizeof(int32_t))
        memmove(track.tasks + edit.first, edit.tasks, edit.count * sizeof(int32_t))
        track.count, track.price, track.changes = track.count + grown, edit.price, track.changes + 1
        for index in range(edit.first, track.count if grown else rest):
            self.places[track.tasks[index]] = Place(track.rules.number, index)
        self.work += 40 + (track.count - rest) * (grown != 0)
        if track.rules.is_bin:
            return
        for index in range(edit.first, timed):
            task = track.tasks[index]
            self.forward[task], edit.curves[index - edit.first] = edit.curves[index - edit.first], self.forward[task]
        track.forward_until, track.backward_from = timed, timed
        self.trace_back(track, edit.first, timed, edit.last_end)

    cdef int64_t real_end(self, int32_t task) noexcept nogil:
        return real_time(&self.plant.rules[self.places[task].line].calendar, self.ends[task])

    cdef int32_t first_ending_from(self, const Track* track, int64_t time) noexcept nogil:
        cdef int32_t low = 0, size = track.count + 1, half
        time = worked_until(&track.rules.calendar, time)
        while size > 1:
            half = size // 2
            low += half * (self.ends[track.tasks[low + half - 1]] < time)
            size -= half
        return low

    cdef Score score(self, Placement* rows) noexcept nogil:
        cdef Score total = Score(self.plant.misfits, 0), line
        cdef int64_t makespan = -1, before
        cdef int32_t index
        cdef Step step
        cdef Track* track
        for _ in range(MOST_TIMINGS if self.plant.makespan_rate else 0):
            before, makespan = makespan, self.fit_makespan()
            if makespan == before:
                break
        makespan = 0
        for track in self.tracks[:self.plant.line_count]:
            for index in range(0 if track.rules.is_bin else track.count):
                step = self.step_at(track, index)
                self.starts[track.tasks[index]] = real_start(&step, self.ends[track.tasks[index]])
            line = score_line(self.plant, track.rules.number, track.tasks, track.count, self.starts, rows)
            total = Score(total.violations + line.violations, total.cost + line.cost)
            rows += track.count
            makespan = max(makespan, (rows - 1).end if track.count else 0)
        self.work += 40 * self.plant.task_count
        total.cost += self.plant.makespan_rate * makespan
        return total

    cdef inline Step step_at(self, const Track* track, int32_t index) noexcept nogil:
        cdef int32_t family = self.plant.jobs[track.tasks[index - 1]].family if index else track.rules.initial_family
        return step_of(self.plant, track.rules, family, track.tasks[index], self.penalty)

    cdef Curve before(self, Track* track, int32_t index) noexcept nogil:
        """Of the tasks before that one."""
        cdef int32_t task, known = min(index, track.forward_until)
        cdef Curve curve = self.forward[track.tasks[known - 1]] if known else Curve(&self.origin, 1)
        cdef Step step
        for known in range(known, index):
            step, task = self.step_at(track, known), track.tasks[known]
            curve = self.then(curve, &step, self.ends[task] - self.reach, self.ends[task] + self.reach)
            curve = self.forward[task] = thinned(curve, self.most_pieces, self.ends[task], self.forward[task].pieces)
            track.forward_until = known + 1
        return curve

    cdef Curve onward(self, Track* track, int32_t index) noexcept nogil:
        """Of that task with its setup, and of all after it, in reversed time."""
        cdef int32_t task, count, known = max(index, track.backward_from)
        cdef Curve curve = self.backward[track.tasks[known]] if known < track.count else Curve(&track.closing[0], 2)
        cdef int64_t since, end
        cdef Step step
        for known in range(known - 1, index - 1, -1):
            step, task = self.step_at(track, known), track.tasks[known]
            end = self.ends[task]
            since = max(step.soonest, end - self.reach)
            count = segments_of(&step, since, end + self.reach, self.segments, MOST_SEGMENTS)
            reverse(self.segments, count, step.lag)
            self.work += 50 + 10 * (curve.count + count)
            curve = extended(curve, step.lag, step.fee, self.segments, count, -NEVER, NEVER, self.room)
            curve = self.backward[task] = thinned(curve, self.most_pieces, step.lag - end, self.backward[task].pieces)
            track.backward_from = known
        return curve

    cdef inline Curve then(self, Curve curve, const Step* step, int64_t since, int64_t last) noexcept nogil:
        """Extends a curve by a task that ends between two times. The result lasts until the next call."""
        if not curve.count:
            return curve
        since = max(since, step.soonest, curve.pieces.since + step.lag)
        cdef int64_t level = max(since, step.settled, curve.pieces[curve.count - 1].since + step.lag)
        cdef int32_t count = segments_of(step, since, min(last, level), self.segments, MOST_SEGMENTS - 1)
        if step.calendar.break_count or step.job.window_count:  # It may be unable to end just then.
            count += segments_of(step, level + 1, last, self.segments + count, 1)
        self.work += 40 + 10 * (curve.count + count) + 60 * (step.calendar.break_count > 0)
        return extended(curve, step.lag, step.fee, self.segments, count, since, step.settled, self.room)

    cdef int64_t trace_back(self, Track* track, int32_t first, int32_t last, int64_t time) noexcept nogil:
        """Sets the ends of the tasks from `first` to before `last`, which end by `time`. Returns how many change."""
        cdef int32_t index, task
        cdef int64_t changed = 0
        for index in range(last - 1, first - 1, -1):
            task = track.tasks[index]
            time = end_by(self.forward[task], time)
            changed += time != self.ends[task]
            self.ends[task] = time
            time -= self.step_at(track, index).lag
        self.work += 20 * (last - first)
        return changed

    cdef void straighten(self, Track* track) noexcept nogil:
        """Ends that have drifted apart from each other are put off until they fit."""
        cdef int32_t task, count = track.count
        track.count = 0
        for task in track.tasks[:count]:
            self.append(track, task, real_time(&track.rules.calendar, self.ends[task]))

    cdef int64_t fit_makespan(self) noexcept nogil:
        """Times all lines for the best makespan within reach, which lies where one of their curves bends."""
        cdef int32_t bend, lines = self.plant.line_count - self.plant.has_bin
        cdef int64_t makespan, best = -1, soonest = 0
        cdef double price, least = INFINITY
        cdef Track* track
        cdef Track* other
        cdef Curve curve
        for track in self.tracks[:lines]:
            track.forward_until = 0
            soonest = max(soonest, real_time(&track.rules.calendar, self.before(track, track.count).pieces.since))
        for track in self.tracks[:lines]:
            curve = self.before(track, track.count)
            for bend in range(1, 2 * curve.count):  # The first time of each piece, and the last.
                makespan = real_time(&track.rules.calendar, curve.pieces[bend // 2].since + bend % 2 - 1)
                if makespan < soonest:
                    continue
                price = <double>self.plant.makespan_rate * makespan
                for other in self.tracks[:lines]:
                    price += price_by(self.before(other, other.count), worked_until(&other.rules.calendar, makespan))
                self.work += 10 * lines
                if price < least:
                    least, best = price, makespan
        for track in self.tracks[:lines if best >= 0 else 0]:
            self.trace_back(track, 0, track.count, worked_until(&track.rules.calendar, best))
        return best
