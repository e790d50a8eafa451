"""The serial scheme with every rule that a project can have: modes, budgets, any link, deadlines and fixed starts.

Fixed tasks are placed first. A task may come before a predecessor in the sequence, since it may be able to start
before it. If it is then too early, the pass is repeated with that start as its floor.
"""

cimport cython
from libc.string cimport memset

from swo.domains.scheduling.search.extremes cimport LARGEST_FAULT, NEVER
from swo.domains.scheduling.search.serial.network cimport FROM_START, TO_END, Activity, Network
from swo.domains.scheduling.search.serial.profile cimport book, first_fit, split, stretch_of
from swo.domains.scheduling.search.serial.scheme cimport STEPS_BETWEEN_POLLS, WORK_PER_STEP, WORK_PER_TASK
from swo.domains.scheduling.search.serial.tuning cimport LOAD_PRICE, MOST_PASSES


@cython.final
cdef class FullScheme(SerialScheme):
    def __init__(self, Network network):
        cdef int32_t way, size = network.size
        cdef double load_price = LOAD_PRICE / (1 + network.least_makespan)
        super().__init__(network)
        self.ledger, self.most_passes = Ledger(network), MOST_PASSES
        self.floor = self.take_longs(size)
        self.is_placed, self.lined_up = self.take_bytes(size), self.take_ints(size)
        self.began = <Event**>self.take(size, sizeof(Event*))
        self.price_of = self.take_doubles(network.first_way[size])
        for way in range(network.first_way[size]):
            self.price_of[way] = self.ledger.price[way] + load_price * network.way_load[way]

    cdef bint place_all(
        self, int32_t direction, const int32_t* sequence, const int64_t* release, Timing* table, Budget budget
    ) noexcept nogil:
        cdef int32_t passes = 0
        cdef int64_t unmet = 0
        self.ledger.load(table.way)
        memset(self.floor, 0, self.network.size * sizeof(int64_t))
        while True:
            if not self.run_pass(direction, sequence, release, table, budget):
                return False
            passes += 1
            if not self.has_overtaken or not self.raise_floors(direction, table, &unmet) or passes > self.most_passes:
                break
            if passes == self.most_passes:  # It gives up on overtaking.
                self.line_up(direction, sequence, self.lined_up)
                sequence = self.lined_up
                memset(self.floor, 0, self.network.size * sizeof(int64_t))
        table.score.violations += (unmet if self.has_overtaken else 0) + self.ledger.overspent()
        self.read_off(table)
        self.has_built = True
        return True

    cdef bint run_pass(
        self, int32_t direction, const int32_t* sequence, const int64_t* release, Timing* table, Budget budget
    ) noexcept nogil:
        cdef int32_t number
        cdef int64_t hurry = 0  # In a hurry, no task starts before the one placed last.
        cdef bint is_hurried = False
        self.open()
        memset(self.is_placed, 0, self.network.size)
        table.score.violations = self.placed = self.has_overtaken = 0
        for number in self.network.pinned[:self.network.pinned_count]:
            self.place(direction, number, release[number], table)
        for number in sequence[:self.network.size]:
            if not self.is_placed[number]:
                self.place(direction, number, max(release[number], self.floor[number], hurry), table)
                hurry = self.began[self.placed - 1].time if is_hurried else 0
            if self.steps > STEPS_BETWEEN_POLLS:
                budget.work += WORK_PER_STEP * self.steps
                self.steps, is_hurried = 0, budget.spent()
                if is_hurried and self.has_built:
                    self.is_hasty = False
                    return False
        budget.work += WORK_PER_STEP * self.steps + (WORK_PER_TASK + 10) * self.network.size + self.ledger.work
        self.steps, self.ledger.work, self.is_hasty = 0, 0, False
        return True

    cdef inline void place(self, int32_t direction, int32_t number, int64_t start, Timing* table) noexcept nogil:
        cdef const Activity* task = self.network.tasks + number
        cdef Event* event = self.first
        cdef int32_t arc, other, way, old = table.way[number], words = self.network.words
        cdef int64_t end = 0
        cdef Slot slot, trial
        for arc in range(task.arc_count[direction]):
            other = task.earlier[direction][arc]
            if not self.is_placed[other]:
                self.has_overtaken = True
            elif task.anchors[direction][arc] & TO_END:
                end = max(end, self.moment_of(direction, number, arc, table))
            else:
                start = max(start, self.moment_of(direction, number, arc, table))
                event = self.ended[other] if event.time < self.ended[other].time <= start else event
        if event.time < start:
            event = self.locate(event, start)
        slot = self.slot_for(old, event, start, end)
        for way in range(self.network.first_way[number], self.network.first_way[number + 1] if self.is_hasty else 0):
            if way != old and start + self.network.ways[way].duration <= slot.end and self.ledger.affords(old, way):
                trial = self.slot_for(way, event, start, end)
                if trial.end < slot.end or (trial.end == slot.end and self.price_of[way] < self.price_of[slot.way]):
                    slot = trial
        if slot.way != old:
            self.ledger.change(old, slot.way)
            table.way[number] = slot.way
        task = self.network.ways + slot.way
        if slot.start == NEVER:  # It takes its time, but no resources.
            table.score.violations += 1
            end, self.began[self.placed] = max(end, start + task.duration), event
            event = stretch_of(event, end, &self.steps)
            event = split(event, end, &self.spare, words) if event.time < end else event
        else:
            event = split(slot.event, slot.start, &self.spare, words) if slot.event.time < slot.start else slot.event
            self.began[self.placed] = event
            event = book(event, task, &self.spare, words)
        self.ended[number], self.peer[number], event.last_ended = event, event.last_ended, number
        self.is_placed[number], self.placed = True, self.placed + 1

    cdef Event* locate(self, Event* known, int64_t time) noexcept nogil:
        """The event in whose stretch a time lies. A task that was placed lately is likely to start near it."""
        cdef int32_t back = 1
        while back <= self.placed and self.began[self.placed - back].time > time:
            back *= 2
        if back <= self.placed and self.began[self.placed - back].time > known.time:
            known = self.began[self.placed - back]
        return stretch_of(known, time, &self.steps)

    cdef inline Slot slot_for(self, int32_t way, Event* event, int64_t start, int64_t end) noexcept nogil:
        """The first that starts and ends no earlier than these times."""
        cdef const Activity* task = self.network.ways + way
        if end - task.duration > start:
            start = end - task.duration
            event = stretch_of(event, start, &self.steps)
        event = first_fit(event, start, task, self.network.guards, &self.steps)
        start = max(start, event.time)
        return Slot(event, start, start + task.duration, way)

    cdef inline int64_t moment_of(
        self, int32_t direction, int32_t number, int32_t arc, const Timing* table
    ) noexcept nogil:
        """The earliest start or end that a link allows."""
        cdef const Activity* task = self.network.tasks + number
        cdef int32_t other = task.earlier[direction][arc]
        cdef int64_t moment = self.ended[other].time + task.lags[direction][arc]
        if task.anchors[direction][arc] & FROM_START:
            return moment - self.network.ways[table.way[other]].duration
        return moment

    cdef bint raise_floors(self, int32_t direction, Timing* table, int64_t* unmet) noexcept nogil:
        """Whether any was raised. Sets by how much the fixed tasks are too early, which no floor can mend."""
        cdef const Activity* task
        cdef int32_t number, arc
        cdef int64_t start, lacking
        cdef bint has_raised = False
        unmet[0] = 0
        for number in range(self.network.size):
            task = self.network.ways + table.way[number]
            start = self.ended[number].time - task.duration
            for arc in range(task.arc_count[direction]):
                lacking = self.moment_of(direction, number, arc, table) - start
                lacking -= task.duration if task.anchors[direction][arc] & TO_END else 0
                if lacking > 0 and self.network.fixed_start[number] < NEVER:
                    unmet[0] += min(lacking, LARGEST_FAULT)
                elif lacking > 0:
                    self.floor[number], has_raised = max(self.floor[number], start + lacking), True
        return has_raised

    cdef void price(self, Timing* table) noexcept nogil:
        cdef int32_t task
        cdef int64_t end, last = self.real_end(table.makespan)
        table.score.cost = 0
        for task in range(0 if self.network.is_reversible else self.network.size):
            end = table.end[task]
            last = max(last, self.network.real_release[task])
            if end >= self.network.due[task] or end >= self.network.latest_end[task]:
                end = max(self.real_end(end), self.network.real_release[task])
                table.score.cost += self.network.late_rate[task] * max(0, end - self.network.real_due[task])
                table.score.violations += min(max(0, end - self.network.real_deadline[task]), LARGEST_FAULT)
        for task in self.network.pinned[:self.network.pinned_count]:
            end = self.network.fixed_start[task] + self.network.ways[table.way[task]].duration
            table.score.violations += min(table.end[task] - end, LARGEST_FAULT)
        table.score.cost += self.network.makespan_rate * last

    cdef int64_t real_end(self, int64_t end) noexcept nogil:
        cdef int32_t middle, low = 0, high = self.network.pause_count
        while low < high:
            middle = (low + high) // 2
            if self.network.pause_at[middle] < end:
                low = middle + 1
            else:
                high = middle
        return end + self.network.paused[low]
