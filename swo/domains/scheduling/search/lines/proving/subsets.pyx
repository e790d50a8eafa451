"""The exact search for small plants: dynamic programming over the subsets of the tasks (Held and Karp, 1962).

For each line it finds the curve of every subset, whatever its order. It then shares out the tasks among the lines.
Where the makespan costs, it does that for several limits on the makespan, which it halves and bounds.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy

from swo.arena cimport Arena, copy_out
from swo.budget cimport Budget
from swo.domains.scheduling.search.calendar cimport real_time, worked_until
from swo.domains.scheduling.search.floor cimport Rules
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.snapshot cimport Placement
from swo.domains.scheduling.search.lines.timed.curve cimport (
    Curve, Piece, Segment, end_by, envelope, extended, least_of, price_at, price_by,
)
from swo.domains.scheduling.search.lines.timed.segments cimport Step, segments_of, step_of

# It gives up beyond these.
cdef int32_t MOST_SEGMENTS = 8192
cdef int32_t MOST_PIECES = 8192
cdef int64_t MOST_STORED = 3_000_000

ctypedef struct Store:
    Piece* pieces
    int64_t count


@cython.final
cdef class Subsets(Arena):
    cdef Plant plant
    cdef Budget budget
    cdef double last_work
    cdef bint has_failed
    cdef int32_t size
    cdef int32_t everything
    cdef double* least_of_rest   # by subset: of the tasks outside it
    cdef int64_t least_makespan
    cdef double ceiling          # the best cost so far

    # The line that was tabulated last.
    cdef Step* steps             # [task * (size + 1) + the task before, or size]
    cdef Segment* segments       # [task * MOST_SEGMENTS + ...]
    cdef int32_t* segment_count
    cdef Curve* ending           # [subset * size + its last task]
    cdef Store for_line
    cdef Piece* room
    cdef Piece origin

    cdef int32_t line_count      # no more of one kind than there are tasks
    cdef const Rules** lines
    cdef Curve** curves          # by line and subset
    cdef Store for_all
    cdef double* shared          # [line * subsets + subset]: its least cost in the bin and on the lines before
    cdef int32_t* parts          # by line, as last shared out
    cdef int64_t best_limit

    def __init__(self, Plant plant, least, Budget budget, double work):
        cdef int32_t subset, task, subsets = 1 << plant.task_count
        self.plant, self.budget, self.last_work = plant, budget, budget.work + work
        self.size, self.everything = plant.task_count, subsets - 1
        self.least_makespan = least.makespan // max(1, plant.makespan_rate)
        self.steps = <Step*>self.take(self.size * (self.size + 1), sizeof(Step))
        self.segments = <Segment*>self.take(self.size * MOST_SEGMENTS, sizeof(Segment))
        self.segment_count = self.take_ints(self.size)
        self.ending = <Curve*>self.take(subsets * self.size, sizeof(Curve))
        self.room = <Piece*>self.take(3 * 20 * MOST_PIECES, sizeof(Piece))
        self.for_line = Store(<Piece*>self.take(MOST_STORED, sizeof(Piece)), 0)
        self.for_all = Store(<Piece*>self.take(MOST_STORED, sizeof(Piece)), 0)
        self.choose_lines()
        self.parts = self.take_ints(self.line_count)
        self.shared, self.least_of_rest = self.take_doubles((self.line_count + 1) * subsets), self.take_doubles(subsets)
        cdef const Rules* bin = plant.rules + plant.line_count - 1
        cdef double own, fee
        for task in range(self.size):
            own, fee = least.task[task], INFINITY
            if plant.has_bin and bin.durations[task * plant.line_count] >= 0:
                fee = bin.fees[task * plant.line_count]
            for subset in range(subsets):
                self.shared[subset] += fee if subset >> task & 1 else 0
                self.least_of_rest[subset] += 0 if subset >> task & 1 else own

    cdef void choose_lines(self) except *:
        cdef int32_t number, first
        self.lines = <const Rules**>self.take(self.plant.line_count, sizeof(Rules*))
        self.curves = <Curve**>self.take(self.plant.line_count, sizeof(Curve*))
        is_met = set()
        for first in range(self.plant.line_count - self.plant.has_bin):
            number = first
            for rank in range(self.plant.line_count):
                if number in is_met:
                    break
                is_met.add(number)
                if rank < self.size:
                    self.lines[self.line_count] = self.plant.rules + number
                    self.curves[self.line_count] = (
                        self.curves[self.line_count - 1] if rank else <Curve*>self.take(1 << self.size, sizeof(Curve))
                    )
                    self.line_count += 1
                number = self.plant.rules[number].next_twin

    def best_below(self, double cost):
        """The least cost and its rows; `cost` and None if nothing is cheaper; and None if it has had to give up."""
        cdef int32_t line
        cdef Placement* rows = <Placement*>self.take(self.size, sizeof(Placement))
        self.ceiling, self.best_limit = cost, -1
        with nogil:
            for line in range(self.line_count):
                if not line or self.curves[line] != self.curves[line - 1]:
                    self.tabulate(self.lines[line], self.everything)
                    self.summarize(self.curves[line])
            self.limit_makespan(self.least_makespan, 2 * self.plant.horizon)
        if self.has_failed:
            return None
        if self.best_limit < 0:
            return cost, None
        cost, self.ceiling, self.last_work = self.ceiling, self.ceiling + 1, INFINITY
        self.fill(rows)
        return cost, None if self.has_failed else copy_out(rows, 4 * self.size, "int64").reshape(-1, 4)

    cdef bint gives_up(self) noexcept nogil:
        self.has_failed = self.has_failed or self.budget.work > self.last_work or self.budget.spent()
        return self.has_failed

    cdef void tabulate(self, const Rules* rules, int32_t tasks) noexcept nogil:
        cdef int32_t task, before, family, subset
        cdef Step* step = NULL
        cdef Curve curve
        for task in range(self.size):
            if rules.durations[task * rules.line_count] < 0:
                tasks &= ~(1 << task)
                continue
            for before in range(self.size + 1):
                family = self.plant.jobs[before].family if before < self.size else rules.initial_family
                step = self.steps + task * (self.size + 1) + before
                step[0] = step_of(self.plant, rules, family, task, INFINITY)
            self.segment_count[task] = segments_of(
                step, worked_until(&rules.calendar, step.job.earliest) + step.duration, 2 * self.plant.horizon,
                self.segments + task * MOST_SEGMENTS, MOST_SEGMENTS,
            )
            self.has_failed |= self.segment_count[task] == MOST_SEGMENTS
        self.for_line.count = 0
        for subset in range(1, self.everything + 1):
            self.budget.work += 20
            if subset % 64 == 0 and self.gives_up():
                return
            for task in range(self.size):
                curve = Curve(NULL, 0)
                if subset >> task & 1 and not subset & ~tasks:
                    for before in range(self.size + 1):
                        curve = self.lower_of(curve, self.after(subset, task, before))
                self.ending[subset * self.size + task] = self.stored(curve, &self.for_line)

    cdef inline Curve after(self, int32_t subset, int32_t task, int32_t before) noexcept nogil:
        """The subset's curve if it ends with these two, without the pieces that are too dear to matter."""
        cdef const Step* step = self.steps + task * (self.size + 1) + before
        cdef int32_t others = subset ^ 1 << task
        cdef Curve curve = Curve(&self.origin, not others) if before == self.size else Curve(NULL, 0)
        if others >> before & 1:
            curve = self.ending[others * self.size + before]
        if not curve.count:
            return curve
        cdef int64_t makespan = max(self.least_makespan, curve.pieces.since + step.lag)
        cdef double most = self.ceiling - self.least_of_rest[subset] - <double>self.plant.makespan_rate * makespan
        if least_of(curve) + step.fee + step.job.least >= most:
            return Curve(NULL, 0)
        self.budget.work += 30 + 10 * curve.count
        curve = extended(
            curve, step.lag, step.fee, self.segments + task * MOST_SEGMENTS, self.segment_count[task], step.soonest,
            step.settled, self.room,
        )
        while curve.count > 1 and price_at(curve.pieces, curve.pieces[1].since - 1) >= most:
            curve = Curve(curve.pieces + 1, curve.count - 1)
        return curve if least_of(curve) < most else Curve(NULL, 0)

    cdef inline Curve lower_of(self, Curve so_far, Curve other) noexcept nogil:
        """`so_far` lies in the second or the third room, and the result in one of them too."""
        cdef Piece* room = self.room + 20 * MOST_PIECES * (1 + (so_far.pieces == self.room + 20 * MOST_PIECES))
        if not other.count:
            return so_far
        if not so_far.count:
            memcpy(room, other.pieces, other.count * sizeof(Piece))
            other.pieces = room
        elif so_far.pieces.since <= other.pieces.since and price_by(so_far, other.pieces.since) <= least_of(other):
            return so_far
        else:
            self.budget.work += 15 * (so_far.count + other.count)
            other = envelope(so_far, other, room)
        self.has_failed |= other.count > MOST_PIECES
        return Curve(room, min(other.count, MOST_PIECES))

    cdef inline Curve stored(self, Curve curve, Store* store) noexcept nogil:
        self.has_failed |= store.count + curve.count > MOST_STORED
        if self.has_failed or not curve.count:
            return Curve(NULL, 0)
        memcpy(store.pieces + store.count, curve.pieces, curve.count * sizeof(Piece))
        store.count += curve.count
        return Curve(store.pieces + store.count - curve.count, curve.count)

    cdef void summarize(self, Curve* curves) noexcept nogil:
        """Without a cost on the makespan, only the last piece matters."""
        cdef int32_t subset
        cdef Curve curve, other
        curves[0] = Curve(&self.origin, 1)
        for subset in range(1, 0 if self.has_failed else self.everything + 1):
            curve = Curve(NULL, 0)
            for other in self.ending[subset * self.size:(subset + 1) * self.size]:
                if other.count and not self.plant.makespan_rate:
                    other = Curve(other.pieces + other.count - 1, 1)
                curve = self.lower_of(curve, other)
            curves[subset] = self.stored(curve, &self.for_all)

    cdef void limit_makespan(self, int64_t low, int64_t high) noexcept nogil:
        """Looks among the schedules whose makespan lies between these."""
        cdef double rate = self.plant.makespan_rate, cost = INFINITY if low > high else self.share_out(high)
        cdef int64_t makespan = 0, end
        cdef int32_t line
        if cost + rate * low >= self.ceiling:
            return
        for line in range(self.line_count):
            end = end_by(self.curves[line][self.parts[line]], worked_until(&self.lines[line].calendar, high))
            makespan = max(makespan, real_time(&self.lines[line].calendar, end))
        if cost + rate * makespan < self.ceiling:
            self.ceiling, self.best_limit = cost + rate * makespan, high
        if rate:
            high = min(makespan - 1, <int64_t>((self.ceiling - 1 - cost) / rate))
            self.limit_makespan(low, low + (high - low) // 2 if high > low else high)
            if high > low:
                self.limit_makespan(low + (high - low) // 2 + 1, min(high, <int64_t>((self.ceiling - 1 - cost) / rate)))

    cdef double share_out(self, int64_t limit) noexcept nogil:
        """The least cost, besides the makespan, of all tasks if they end by `limit`."""
        cdef int32_t line, part, rest, subset, subsets = self.everything + 1
        cdef int64_t worked
        cdef double cost
        cdef double* before
        cdef double* after = self.shared
        for line in range(self.line_count):
            if self.gives_up():
                return INFINITY
            before, after, worked = after, after + subsets, worked_until(&self.lines[line].calendar, limit)
            memcpy(after, before, subsets * sizeof(double))
            self.budget.work += 10 * subsets
            for part in range(1, subsets):
                cost, rest = price_by(self.curves[line][part], worked), self.everything ^ part
                subset = rest
                while cost < INFINITY:
                    after[subset | part] = min(after[subset | part], before[subset] + cost)
                    self.budget.work += 2
                    if not subset or line == self.line_count - 1:
                        break
                    subset = (subset - 1) & rest
        cost, rest = after[self.everything], self.everything
        for line in range(self.line_count - 1 if cost < INFINITY else -1, -1, -1):
            before, worked, part = after - subsets, worked_until(&self.lines[line].calendar, limit), 0
            while before[rest ^ part] + price_by(self.curves[line][part], worked) != after[rest]:
                part = (part - rest) & rest
            self.parts[line], rest, after = part, rest ^ part, before
        return cost

    cdef void fill(self, Placement* rows) noexcept nogil:
        """Each line's order is traced back through a table of its own tasks. The rows have no starts."""
        cdef int32_t line, task, before, subset, filled = self.size, left = self.everything
        cdef int64_t time
        cdef double cost
        cdef const Rules* rules
        self.share_out(self.best_limit)
        for line in range(0 if self.has_failed else self.line_count):
            subset, rules, task = self.parts[line], self.lines[line], 0
            left, time = left ^ subset, worked_until(&rules.calendar, self.best_limit)
            if not subset:
                continue
            self.tabulate(rules, subset)
            if self.has_failed:
                return
            for before in range(self.size):
                cost = price_by(self.ending[subset * self.size + before], time)
                task = before if cost < price_by(self.ending[subset * self.size + task], time) else task
            while subset:
                cost, before = price_by(self.ending[subset * self.size + task], time), 0
                while before < self.size and price_by(self.after(subset, task, before), time) != cost:
                    before += 1
                time, filled = end_by(self.after(subset, task, before), time), filled - 1
                rows[filled] = Placement(task, rules.number, 0, real_time(&rules.calendar, time))
                time -= self.steps[task * (self.size + 1) + before].lag
                subset, task = subset ^ 1 << task, before
        for task in range(self.size):
            if left >> task & 1:
                filled -= 1
                rows[filled] = Placement(task, self.plant.line_count - 1, 0, 0)
