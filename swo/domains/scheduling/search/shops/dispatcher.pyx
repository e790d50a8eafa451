"""The constructor for shops. Whenever a line is free, it takes the first in the order of the tasks that wait for it.

Where a rule can be broken or earliness costs, a line may have to stand idle. Tasks then simply go in their order.
"""

cimport cython
from libc.string cimport memcpy, memset

from swo.domains.scheduling.search.shops.builder cimport Trial
from swo.domains.scheduling.search.shops.shop cimport NONE, Link


cdef inline int32_t meld(Node* nodes, int32_t one, int32_t other) noexcept nogil:
    cdef int32_t root
    cdef int32_t* place = &root
    while one != NONE and other != NONE:
        if nodes[other].key < nodes[one].key:
            one, other = other, one
        place[0] = one
        place = &nodes[one].left
        nodes[one].right, one = nodes[one].left, nodes[one].right
    place[0] = other if one == NONE else one
    return root


cdef inline int32_t pop(Node* nodes, int32_t* root) noexcept nogil:
    cdef int32_t first = root[0]
    root[0] = meld(nodes, nodes[first].left, nodes[first].right)
    return first


@cython.final
cdef class Dispatcher(Arena):
    def __init__(self, Builder builder):
        self.shop, self.builder = builder.shop, builder
        self.rank, self.unmet = self.take_ints(self.shop.size), self.take_ints(self.shop.size)
        self.events = <Node*>self.take(self.shop.size + self.shop.machine_count, sizeof(Node))
        self.ways = <Node*>self.take(self.shop.first_way[self.shop.size], sizeof(Node))
        self.queue, self.is_busy = self.take_ints(self.shop.machine_count), self.take_bytes(self.shop.machine_count)
        self.is_eager = not (self.shop.has_rules_to_break or self.shop.has_earliness)

    cdef Score dispatch(self, const int32_t* order, Draft* draft, Budget budget) noexcept nogil:
        cdef int32_t task, way, line, event, size = self.shop.size
        cdef int64_t now
        self.builder.begin()
        memset(draft.is_out, 0, self.shop.task_count)
        memcpy(draft.aim, self.shop.usual_aim, self.shop.has_earliness * size * sizeof(int64_t))
        memset(self.queue, -1, self.shop.machine_count * sizeof(int32_t))
        self.next_event, self.placed = NONE, 0
        for task in range(size):
            self.rank[order[task]], self.unmet[task] = task, self.shop.first_in[task + 1] - self.shop.first_in[task]
        for task in range(size):
            if not self.unmet[task]:
                self.release(task, draft)
        while self.next_event != NONE:
            event = pop(self.events, &self.next_event)
            now = self.events[event].key >> 1
            if not self.is_eager:
                self.start(event, draft, budget)
            elif event < size:
                for way in range(self.shop.first_way[event], self.shop.first_way[event + 1]):
                    line, self.ways[way] = self.shop.way_line[way], Node(self.rank[event], NONE, NONE)
                    self.queue[line] = meld(self.ways, self.queue[line], way)
                    if not self.is_busy[line]:
                        self.expect(size + line, now)
            else:
                line = event - size
                while self.queue[line] != NONE and self.builder.lines[line].free <= now:
                    task = self.shop.way_task[pop(self.ways, self.queue + line)]
                    if not self.builder.is_placed[task]:
                        self.start(task, draft, budget)
                self.is_busy[line] = False
                if self.queue[line] != NONE:
                    self.expect(event, self.builder.lines[line].free)
        budget.work += 100 * <int64_t>size + 50 * <int64_t>self.shop.first_way[size]
        return self.builder.finish(draft, budget)

    cdef void expect(self, int32_t event, int64_t time) noexcept nogil:
        """At one time, tasks come before lines."""
        cdef bint is_line = event >= self.shop.size
        if is_line:
            self.is_busy[event - self.shop.size] = True
        self.events[event] = Node(2 * time + is_line, NONE, NONE)
        self.next_event = meld(self.events, self.next_event, event)

    cdef void release(self, int32_t task, const Draft* draft) noexcept nogil:
        cdef int64_t ready = self.shop.jobs[task].earliest
        cdef int32_t index
        cdef const Link* link
        for index in range(self.shop.first_in[task], self.shop.first_in[task + 1]):
            link = self.shop.links_in + index
            if not link.to_end:
                ready = max(ready, (draft.start[link.before] if link.from_start else draft.end[link.before]) + link.lag)
        self.expect(task, ready if self.is_eager else self.rank[task])

    cdef void start(self, int32_t task, Draft* draft, Budget budget) noexcept nogil:
        """In the way that breaks least, then costs least, and then ends first."""
        cdef Trial trial, best
        cdef int64_t cost, least = 0
        cdef int32_t way, index
        for way in range(self.shop.first_way[task], self.shop.first_way[task + 1]):
            trial = self.builder.try_way(draft, way)
            trial.faults += trial.end > self.shop.jobs[task].deadline
            cost = trial.fees + self.shop.timing_cost(task, trial.end) + self.shop.makespan_rate * trial.end
            if way == self.shop.first_way[task] or trial.faults < best.faults or (
                trial.faults == best.faults and (cost < least or (cost == least and trial.end < best.end))
            ):
                best, least = trial, cost
        best.faults -= best.end > self.shop.jobs[task].deadline
        self.builder.place(draft, &best, budget)
        draft.sequence[self.placed] = task
        self.placed += 1
        for index in range(self.shop.first_out[task], self.shop.first_out[task + 1]):
            self.unmet[self.shop.links_out[index].after] -= 1
            if not self.unmet[self.shop.links_out[index].after]:
                self.release(self.shop.links_out[index].after, draft)
