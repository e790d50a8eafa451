"""Tabu search on a critical path.

A task moves within its block as in N7 (Zhang, Li, Guan and Rao, 2007), with the estimates of Balas and Vazacopoulos
(1998), or to another line as Mastrolilli and Gambardella (2000) move it. An arc that a move has turned round may not be
turned back for a while, and neither may a task return to the line that it has left.
"""

cimport cython
from libc.stdint cimport INT64_MAX

from swo.domains.scheduling.search.shops.graphs.graph cimport Graph, Operation
from swo.domains.scheduling.search.shops.graphs.local cimport arc
from swo.domains.scheduling.search.shops.shop cimport Shop
from swo.domains.scheduling.search.shops.tuning cimport DEAREST_WORK, LONGEST_JUMP, PATIENCE, TENURE
from swo.rng cimport below


cdef class BlockTabu(TabuSearch):
    def __init__(self, Shop shop, arrays):
        super().__init__(Graph(shop, True))
        self.path = self.take_ints(shop.size)

    cdef void start(self, const int32_t* order, const int32_t* ways) noexcept nogil:
        TabuSearch.start(self, order, ways)
        self.shortest, self.work_price = self.graph.makespan, (self.work_price + 1) % (DEAREST_WORK + 1)

    cdef bint step(self, Rng* rng) noexcept nogil:
        if not self.move(rng):
            return False
        if self.graph.makespan < self.shortest:
            self.shortest = self.graph.makespan
            self.remember(self.graph.shop.makespan_rate * self.shortest)
        return self.now - self.best_at < PATIENCE * self.graph.size

    @cython.final
    cdef bint move(self, Rng* rng) noexcept nogil:
        cdef const Operation* tasks = self.graph.tasks
        cdef const int32_t* path = self.path
        cdef int32_t place, first = 0
        self.now += 1
        self.allowed.estimate, self.allowed.ties, self.banned.ties = INT64_MAX, 0, 0
        self.find_path(rng)
        for place in range(self.path_length):
            if self.graph.shop.first_way[self.graph.size] > self.graph.size:
                self.weigh_ways(place, rng)
            if place + 1 == self.path_length or tasks[path[place]].after != path[place + 1]:
                if first < place:
                    self.weigh_block(first, place, rng)
                first = place + 1
        if not self.allowed.ties and not self.banned.ties:
            return False

        cdef Move move = self.allowed if self.allowed.ties else self.banned
        cdef int32_t old_way = tasks[move.task].way
        cdef bint is_made = self.graph.move(move.task, move.way, move.before, move.after)
        cdef int64_t until = self.now + TENURE + below(rng, TENURE + self.path_length // 8)
        # A move that would close a cycle is banned in place of its reverse.
        for place in range(min(move.source, move.target), max(move.source, move.target) + 1):
            if (place > move.source) == is_made:
                self.arc_ban[arc(move.task, path[place])] = until
            else:
                self.arc_ban[arc(path[place], move.task)] = until
        if move.way != old_way:
            self.way_ban[old_way if is_made else move.way] = until + below(rng, self.path_length)
        return True

    @cython.final
    cdef void find_path(self, Rng* rng) noexcept nogil:
        """One of the longest, at random."""
        cdef const Operation* tasks = self.graph.tasks
        cdef bint is_linked
        cdef int32_t other, index, none = self.graph.size, task = self.graph.critical, ties = 0, count = 0
        cdef int64_t head
        for other in self.graph.last_on[:self.graph.shop.machine_count if task == none else 0]:
            if other != none and tasks[other].end == self.graph.makespan:
                ties += 1
                task = other if below(rng, ties) == 0 else task
        while task != none and tasks[task].place >= self.graph.low:
            self.path[count], head = task, tasks[task].end - tasks[task].duration
            count += 1
            other = tasks[task].before if tasks[tasks[task].before].end == head else none
            is_linked = tasks[task].ready == head and (other == none or below(rng, 2))
            task = self.graph.awaited(task) if is_linked else other
        for index in range(count // 2):
            self.path[index], self.path[count - 1 - index] = self.path[count - 1 - index], self.path[index]
        self.path_length = count
        self.graph.work += 100 + 15 * count

    @cython.final
    cdef void weigh_block(self, int32_t first, int32_t last, Rng* rng) noexcept nogil:
        """Only a new first or last task can shorten the path, and not at the path's own ends."""
        cdef bint may_open = first > 0 or self.graph.low > 0 or self.graph.tasks[self.path[0]].ready > 0
        cdef bint may_close = last + 1 < self.path_length or self.graph.high < self.graph.size
        cdef int32_t place
        for place in range(max(first, last - LONGEST_JUMP), last if may_close else 0):
            self.weigh_later(place, last, rng)
            if place + 1 < last:
                self.weigh_earlier(last, place, rng)
        for place in range(first + 1, min(last - may_close, first + LONGEST_JUMP) + 1 if may_open else 0):
            self.weigh_earlier(place, first, rng)
            if place > first + 1:
                self.weigh_later(first, place, rng)

    @cython.final
    cdef inline void weigh_later(self, int32_t source, int32_t target, Rng* rng) noexcept nogil:
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t other, task = self.path[source], last = self.path[target]
        if tasks[last].tail < tasks[task].rest or tasks[task].following == last:
            return
        cdef int64_t longest = 0, end = tasks[tasks[task].before].end
        cdef bint is_banned = False
        for other in self.path[source + 1:target + 1]:
            end = max(end, tasks[other].ready) + tasks[other].duration
            longest = max(longest, end + tasks[other].rest)
            is_banned |= self.arc_ban[arc(other, task)] > self.now
        end = max(end, tasks[task].ready) + tasks[task].duration
        longest = max(longest, end + max(tasks[task].rest, tasks[tasks[last].after].tail))
        self.graph.work += 15 + 4 * (target - source)
        self.offer(Move(longest, task, tasks[task].way, last, tasks[last].after, source, target, 0), is_banned, rng)

    @cython.final
    cdef inline void weigh_earlier(self, int32_t source, int32_t target, Rng* rng) noexcept nogil:
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t place, other, task = self.path[source], first = self.path[target]
        if tasks[first].end < tasks[task].ready or tasks[task].previous == first:
            return
        cdef int64_t longest = 0, tail = tasks[tasks[task].after].tail
        cdef bint is_banned = False
        for place in range(source - 1, target - 1, -1):
            other = self.path[place]
            tail = max(tail, tasks[other].rest) + tasks[other].duration
            longest = max(longest, tail + tasks[other].ready)
            is_banned |= self.arc_ban[arc(task, other)] > self.now
        tail = max(tail, tasks[task].rest) + tasks[task].duration
        longest = max(longest, tail + max(tasks[task].ready, tasks[tasks[first].before].end))
        self.graph.work += 15 + 4 * (source - target)
        self.offer(Move(longest, task, tasks[task].way, tasks[first].before, first, source, target, 0), is_banned, rng)

    @cython.final
    cdef void weigh_ways(self, int32_t source, Rng* rng) noexcept nogil:
        """On each other line, the places after all that end before it is ready and before all with a shorter tail."""
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t way, line, before, after, task = self.path[source], none = self.graph.size
        cdef int64_t longest, duration, surcharge, ready = tasks[task].ready, rest = tasks[task].rest, steps = 0
        cdef int32_t low = self.graph.low, high = self.graph.high
        cdef Move best
        for way in range(self.graph.shop.first_way[task], self.graph.shop.first_way[task + 1]):
            line, duration = self.graph.shop.way_line[way], self.graph.shop.way_duration[way]
            surcharge = self.work_price * (duration - tasks[task].duration)
            if way == tasks[task].way or ready + duration + rest + surcharge > self.allowed.estimate:
                continue
            before, after = none, self.graph.first_on[line]
            while after != none and tasks[after].place < high:
                if tasks[after].end > ready and tasks[after].place >= low:
                    break
                before, after, steps = after, tasks[after].after, steps + 1
            best = Move(INT64_MAX, task, way, none, none, source, source, 0)
            while True:
                longest = max(ready, tasks[before].end) + duration + max(rest, tasks[after].tail)
                if longest < best.estimate:
                    best.estimate, best.before, best.after = longest, before, after
                if tasks[after].tail <= rest or tasks[after].place >= high:
                    break
                before, after, steps = after, tasks[after].after, steps + 1
            steps += 8
            best.estimate += surcharge
            self.offer(best, self.way_ban[way] > self.now, rng)
        self.graph.work += 3 * steps

    @cython.final
    cdef inline void offer(self, Move move, bint is_banned, Rng* rng) noexcept nogil:
        """The best move that is allowed is made or, if all are banned, any one."""
        cdef Move* chosen = &self.allowed
        if is_banned and (move.estimate >= self.shortest or move.source == move.target):
            if self.allowed.ties:
                return
            chosen = &self.banned
        elif move.estimate > chosen.estimate:
            return
        elif move.estimate < chosen.estimate:
            chosen.ties = 0
        chosen.ties += 1
        if chosen.ties == 1 or below(rng, chosen.ties) == 0:
            move.ties = chosen.ties
            chosen[0] = move
