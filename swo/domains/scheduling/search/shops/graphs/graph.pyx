"""Heads and tails of a job shop, kept up to date along one topological order (Nowicki and Smutnicki, 2005)."""

cimport cython

from swo.domains.scheduling.search.shops.shop cimport Link


@cython.final
cdef class Graph(Arena):
    def __init__(self, Shop shop, bint keeps_tails):
        cdef int32_t task, index
        cdef const Link* link
        self.shop, self.size, self.has_chains, self.keeps_tails = shop, shop.size, True, keeps_tails
        self.tasks = <Operation*>self.take(self.size + 1, sizeof(Operation))
        self.release, self.carried_in = self.take_longs(self.size), self.take_longs(self.size + 1)
        self.order, self.carried = self.take_ints(self.size), self.take_ints(self.size)
        self.first_on, self.last_on = self.take_ints(shop.machine_count), self.take_ints(shop.machine_count)
        for task in range(self.size):
            self.release[task] = max(shop.jobs[task].earliest, shop.rules[0].calendar.available)
            self.has_chains &= not self.release[task]
            self.tasks[task].previous = self.tasks[task].following = self.size
        for index in range(shop.first_in[self.size]):
            link = shop.links_in + index
            self.has_chains &= self.tasks[link.after].previous == self.tasks[link.before].following == self.size
            self.has_chains &= not link.lag
            self.tasks[link.after].previous, self.tasks[link.before].following = link.before, link.after

    cdef void load(self, const int32_t* order, const int32_t* ways) noexcept nogil:
        cdef int32_t place, task, line
        for line in range(self.shop.machine_count):
            self.link(line, self.size, self.size)
        for place in range(self.size):
            task = self.order[place] = order[place]
            line = self.shop.way_line[ways[task]]
            self.tasks[task].place, self.tasks[task].way = place, ways[task]
            self.tasks[task].duration = self.shop.way_duration[ways[task]]
            self.link(line, self.last_on[line], task)
            self.link(line, task, self.size)
        self.low, self.high, self.work = 0, self.size, self.work + 10 * self.size
        self.update(0, self.size - 1)

    cdef int32_t awaited(self, int32_t task) noexcept nogil:
        cdef int32_t index
        cdef const Link* link
        if self.has_chains:
            return self.tasks[task].previous
        for index in range(self.shop.first_in[task], self.shop.first_in[task + 1]):
            link = self.shop.links_in + index
            if self.tasks[link.before].end + link.lag == self.tasks[task].ready:
                return link.before
        return self.size

    cdef inline void link(self, int32_t line, int32_t before, int32_t after) noexcept nogil:
        self.tasks[before].after, self.tasks[after].before = after, before
        if before == self.size:
            self.first_on[line] = after
        if after == self.size:
            self.last_on[line] = before

    cdef bint move(self, int32_t task, int32_t way, int32_t before, int32_t after) noexcept nogil:
        cdef Operation* moved = self.tasks + task
        cdef Operation old = moved[0]
        cdef int32_t target = old.place, line = self.shop.way_line[old.way]
        if before != self.size and self.tasks[before].place > old.place:
            target = self.tasks[before].place
        elif after != self.size and self.tasks[after].place < old.place:
            target = self.tasks[after].place
        self.link(line, old.before, old.after)
        cdef bint is_acyclic = target == old.place or self.carry(old.place, target)
        if not is_acyclic:
            way, before, after = old.way, old.before, old.after
        moved.way, moved.duration, line = way, self.shop.way_duration[way], self.shop.way_line[way]
        self.link(line, before, task)
        self.link(line, task, after)
        self.update(min(old.place, target), max(old.place, target))
        return is_acyclic

    cdef bint carry(self, int32_t source, int32_t target) noexcept nogil:
        """Takes a task past the target in the order, with all that it must not pass. False if the target is one."""
        cdef bint is_later = target > source, is_carried = True
        cdef const int32_t* first = self.shop.first_in if is_later else self.shop.first_out
        cdef int32_t index, task, other, step = 1 if is_later else -1, place = source, free = source, count = 0
        cdef const Operation* each
        self.moves += 1
        while place != target + step:
            task = self.order[place]
            each = self.tasks + task
            is_carried = place == source or self.carried_in[each.before if is_later else each.after] == self.moves
            if self.has_chains:
                is_carried |= self.carried_in[each.previous if is_later else each.following] == self.moves
            else:
                for index in range(first[task], first[task + 1]):
                    other = self.shop.links_in[index].before if is_later else self.shop.links_out[index].after
                    is_carried |= self.carried_in[other] == self.moves
            if is_carried:
                self.carried[count], self.carried_in[task] = task, self.moves
                count += 1
            place += step
        self.work += 8 * (target - source) * step
        if is_carried:
            return False
        place = source
        while place != target + step:
            task = self.order[place]
            if self.carried_in[task] != self.moves:
                self.order[free], self.tasks[task].place = task, free
                free += step
            place += step
        for task in self.carried[:count]:
            self.order[free], self.tasks[task].place = task, free
            free += step
        return True

    cdef void update(self, int32_t first, int32_t last) noexcept nogil:
        """The heads from one place on, and the tails up to another."""
        cdef Operation* tasks = self.tasks
        cdef Operation* each
        cdef const int32_t* order = self.order
        cdef const Link* link
        cdef int32_t place, task, index
        self.last_changed, last = last, last if self.keeps_tails else -1
        if self.has_chains:
            for task in order[first:self.high]:
                each = tasks + task
                each.ready = tasks[each.previous].end
                each.end = max(each.ready, tasks[each.before].end) + each.duration
            for place in range(last, self.low - 1, -1):
                each = tasks + order[place]
                each.rest = tasks[each.following].tail
                each.tail = max(each.rest, tasks[each.after].tail) + each.duration
        else:
            for task in order[first:self.high]:
                each = tasks + task
                each.ready = self.release[task]
                for index in range(self.shop.first_in[task], self.shop.first_in[task + 1]):
                    link = self.shop.links_in + index
                    each.ready = max(each.ready, tasks[link.before].end + link.lag)
                each.end = max(each.ready, tasks[each.before].end) + each.duration
            for place in range(last, self.low - 1, -1):
                task = order[place]
                each = tasks + task
                each.rest = 0
                for index in range(self.shop.first_out[task], self.shop.first_out[task + 1]):
                    link = self.shop.links_out + index
                    each.rest = max(each.rest, tasks[link.after].tail + link.lag)
                each.tail = max(each.rest, tasks[each.after].tail) + each.duration
        self.work += 4 * (self.high - first + last - self.low)
        self.measure()

    cdef void measure(self) noexcept nogil:
        cdef const Operation* tasks = self.tasks
        cdef int32_t task, critical = self.size
        cdef int64_t length, longest = 0
        if self.high - self.low == self.size:
            for task in self.last_on[:self.shop.machine_count]:
                longest = max(longest, tasks[task].end)
            self.work += self.shop.machine_count
        else:
            for task in self.order[self.low:self.high]:
                length = tasks[task].end + tasks[task].tail - tasks[task].duration
                if length >= longest:
                    longest, critical = length, task
            self.work += 2 * (self.high - self.low)
        self.makespan, self.critical = longest, critical
