"""The serial schedule generation scheme. Its cost follows the number of events, whatever their times."""

from libc.stdint cimport UINT64_MAX, uint64_t
from libc.string cimport memcpy

from swo.domains.scheduling.search.serial.network cimport BACKWARD, Activity
from swo.domains.scheduling.search.serial.profile cimport after, book, first_fit, free_at, split, stretch_of


cdef inline void push(int32_t* heap, int32_t count, int32_t item) noexcept nogil:
    while count and heap[(count - 1) // 2] > item:
        heap[count] = heap[(count - 1) // 2]
        count = (count - 1) // 2
    heap[count] = item


cdef inline int32_t pop(int32_t* heap, int32_t count) noexcept nogil:
    cdef int32_t least = heap[0], item = heap[count - 1], hole = 0, child = 1
    while child < count - 1:
        child += heap[child + 1] < heap[child]
        if heap[child] >= item:
            break
        heap[hole], hole, child = heap[child], child, 2 * child + 1
    heap[hole] = item
    return least


cdef class SerialScheme(Arena):
    def __init__(self, Network network):
        cdef int32_t size = network.size
        self.network = network
        self.first = <Event*>self.take(2 * size + network.change_count + 3, sizeof(Event) + 8 * network.words)
        self.ended = <Event**>self.take(size, sizeof(Event*))
        self.ready = self.take_longs(size)
        self.peer, self.waiting = self.take_ints(size), self.take_ints(size)
        self.rank, self.heap = self.take_ints(size), self.take_ints(size)

    cdef Timing new_timing(self) except *:
        cdef int32_t size = self.network.size
        cdef Timing table = Timing(self.take_longs(size), self.take_ints(size), self.take_ints(size), 0, Score(0, 0))
        memcpy(table.way, self.network.first_way, size * sizeof(int32_t))
        return table

    cdef void line_up(self, int32_t direction, const int32_t* order, int32_t* sequence) noexcept nogil:
        cdef int32_t place, later, size = self.network.size, unread = 0, passed_over = 0
        cdef const Activity* task
        for place in range(size):
            self.rank[order[place]], self.waiting[place] = place, self.network.tasks[place].arc_count[direction]
        for place in range(size):
            if passed_over:
                sequence[place] = order[pop(self.heap, passed_over)]
                passed_over -= 1
            else:
                while self.waiting[order[unread]]:
                    unread += 1
                sequence[place] = order[unread]
                unread += 1
            task = self.network.tasks + sequence[place]
            for later in task.earlier[1 - direction][:task.arc_count[1 - direction]]:
                self.waiting[later] -= 1
                if not self.waiting[later] and self.rank[later] < unread:
                    push(self.heap, passed_over, self.rank[later])
                    passed_over += 1

    cdef bint build(self, int32_t direction, const int32_t* sequence, Timing* table, Budget budget) noexcept nogil:
        self.horizon = -1  # Only a reversible project is built backward from nothing, and its capacities are flat.
        if not self.place_all(direction, sequence, self.network.release, table, budget):
            return False
        self.price(table)
        return True

    cdef bint shift_right(self, const Timing* forward, Timing* backward, Budget budget) noexcept nogil:
        cdef int32_t task
        for task in range(self.network.size if self.network.counts_lateness else 0):
            self.ready[task] = forward.makespan - max(forward.end[task], self.network.due[task])
            self.ready[task] = max(0, self.ready[task]) if self.network.late_rate[task] else 0
        for task in range(self.network.size if self.network.has_limits else 0):
            self.ready[task] = max(
                self.ready[task] if self.network.counts_lateness else 0,
                forward.makespan - max(forward.end[task], self.network.latest_end[task]),
            )
        if self.network.chooser_count:
            memcpy(backward.way, forward.way, self.network.size * sizeof(int32_t))
        self.horizon, backward.score = forward.makespan, forward.score
        return self.place_all(BACKWARD, forward.turned, self.ready, backward, budget)

    cdef void price(self, Timing* table) noexcept nogil:
        cdef int32_t task
        table.score.cost = self.network.makespan_rate * table.makespan
        for task in range(self.network.size if self.network.counts_lateness else 0):
            table.score.cost += self.network.late_rate[task] * max(0, table.end[task] - self.network.due[task])

    cdef void open(self) noexcept nogil:
        """An empty profile."""
        cdef int64_t horizon = self.horizon
        cdef const int64_t* changes = self.network.changes
        cdef int32_t change, count = self.network.change_count
        cdef Event* last = NULL
        self.spare = self.first
        if horizon < 0:
            for change in range(count):
                last = self.append(last, changes[change], change)
        else:
            while count > 1 and changes[count - 1] >= horizon:
                count -= 1
            for change in range(count - 1, -1, -1):
                last = self.append(last, horizon - changes[change + 1] if last else 0, change)
        self.append(self.append(last, NEVER, -1), 2 * NEVER, -1)

    cdef Event* append(self, Event* last, int64_t time, int32_t change) noexcept nogil:
        """Without a change of capacity, everything fits: that ends the search for a task that fits nowhere."""
        cdef Event* new = self.spare
        cdef int32_t word, words = self.network.words
        self.spare = after(new, words)
        new[0] = Event(time, NULL, -1)
        for word in range(words):
            free_at(new)[word] = UINT64_MAX if change < 0 else self.network.capacities[<int64_t>change * words + word]
        if last:
            last.next = new
        return new

    cdef bint place_all(
        self, int32_t direction, const int32_t* sequence, const int64_t* release, Timing* table, Budget budget
    ) noexcept nogil:
        cdef const uint64_t* guards = self.network.guards
        cdef const Activity* task
        cdef Event* event
        cdef Event* fit
        cdef Event* floor = self.first
        cdef Event** ended = self.ended
        cdef int32_t number, arc, other, words = self.network.words
        cdef int64_t start, steps = 0
        cdef bint has_waits = self.network.has_waits, is_hurried = False
        table.score.violations = 0
        self.open()
        for number in sequence[:self.network.size]:
            task, event = self.network.tasks + number, floor
            for other in task.earlier[direction][:task.arc_count[direction]]:
                event = ended[other] if ended[other].time > event.time else event
            start = event.time
            if has_waits:
                start = max(start, release[number])
                for arc in range(task.arc_count[direction]):
                    start = max(start, ended[task.earlier[direction][arc]].time + task.lags[direction][arc])
                event = stretch_of(event, start, &steps)
            fit = first_fit(event, start, task, guards, &steps)
            if fit.time == NEVER:  # It takes its time, but no resources.
                table.score.violations += 1
                start += task.duration
                event = stretch_of(event, start, &steps)
                event = split(event, start, &self.spare, words) if event.time < start else event
            else:
                fit = split(fit, start, &self.spare, words) if fit.time < start else fit
                floor = fit if is_hurried else floor
                event = book(fit, task, &self.spare, words)
            ended[number], self.peer[number], event.last_ended = event, event.last_ended, number
            if steps > STEPS_BETWEEN_POLLS:
                budget.work += WORK_PER_STEP * steps
                steps, is_hurried = 0, budget.spent()  # In a hurry, no task starts before the one placed last.
                if is_hurried and self.has_built:
                    return False
        budget.work += WORK_PER_STEP * steps + WORK_PER_TASK * self.network.size
        self.read_off(table)
        self.has_built = True
        return True

    cdef void read_off(self, Timing* table) noexcept nogil:
        """Of tasks that end together, the one placed last is turned first: a milestone may have followed the other."""
        cdef Event* event = self.first
        cdef int32_t task, place, unfilled = self.network.size
        cdef int32_t* turned = table.turned
        table.makespan = 0
        while unfilled:
            task = event.last_ended
            if task >= 0 and self.peer[task] < 0:
                unfilled -= 1
                turned[unfilled], table.end[task] = task, event.time
            else:
                while task >= 0:
                    unfilled, task = unfilled - 1, self.peer[task]
                task, place = event.last_ended, unfilled
                while task >= 0:
                    turned[place], table.end[task] = task, event.time
                    place, task = place + 1, self.peer[task]
            table.makespan, event = event.time, event.next
