"""Annealing for the makespan of shops with setups, or with workers who do one thing at a time.

A step lifts a task, most often from a critical path, and works out the heads and tails of the others. That gives the
exact makespan for every way and place that it could take (Dauzère-Pérès, Roux and Lasserre, 1998), and one is drawn.
"""

cimport cython
from libc.math cimport INFINITY, pow
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy

from swo.domains.scheduling.search.floor cimport Rules
from swo.domains.scheduling.search.shops.graphs.graph cimport Graph, Operation
from swo.domains.scheduling.search.shops.graphs.local cimport LocalSearch
from swo.domains.scheduling.search.shops.shop cimport NONE, Link, Shop, setup_between
from swo.domains.scheduling.search.shops.tuning cimport (
    CRITICAL, LENGTH_PRICE, LIFTS, LIFT_COLDEST, LIFT_HOTTEST, PATH_PRICE,
)
from swo.prioritizers.slide cimport slide
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng, below, uniform

import numpy as np

cdef enum:
    NOISES = 512

# A task's line and worker, which are both lanes, and its neighbours with that worker.
ctypedef struct Crewing:
    int32_t line
    int32_t worker
    int32_t before
    int32_t after

ctypedef struct Place:
    double score
    int64_t longest  # path through the task
    int32_t way
    int32_t cut      # it goes before the task at this place
    int32_t before
    int32_t after
    int32_t worker_before
    int32_t worker_after


@cython.final
cdef class Reinsertion(LocalSearch):
    cdef Shop shop
    cdef Ranker ranker
    cdef bint has_setups
    cdef int32_t lane_count       # one more follows, for the ways without a worker. It stays empty
    cdef const int32_t* way_worker
    cdef Crewing* crewing
    cdef int32_t* lanes           # the task that a pass met last in each
    cdef int32_t* last_before     # the window
    cdef int32_t* path
    cdef int32_t path_length
    cdef int32_t last_task        # to end
    cdef const double* noises
    cdef double scale             # of the temperature: the more ways there are, the more tickets the poor ones hold
    cdef double temperature
    cdef int64_t began

    def __init__(self, Shop shop, arrays):
        super().__init__(Graph(shop, True))
        self.shop, self.ranker, self.has_setups = shop, Ranker(shop.size), arrays.has_setups
        self.lane_count = shop.machine_count + shop.resource_count
        workers = np.append(arrays.demands[:, 0], shop.resource_count)
        by_usage = workers[np.where(np.diff(arrays.first_demand), arrays.first_demand[:len(arrays.usage_mode)], -1)]
        self.way_worker = <int32_t*>self.borrow(shop.machine_count + by_usage[arrays.option_usage], "int32")
        self.crewing = <Crewing*>self.take(shop.size + 1, sizeof(Crewing))
        self.lanes, self.last_before = self.take_ints(self.lane_count + 1), self.take_ints(self.lane_count + 1)
        self.path = self.take_ints(shop.size)
        self.noises = <double*>self.borrow(np.log(-np.log((np.arange(NOISES) + 0.5) / NOISES)), "float64")
        self.scale = arrays.shortest.mean() / (1 + np.log(len(arrays.option_task) / shop.size))

    cdef int64_t load(self, const int32_t* order, const int32_t* ways) noexcept nogil:
        cdef int32_t place, size = self.graph.size
        for place in range(size):
            self.graph.order[place] = order[place]
            self.assign(order[place], ways[order[place]])
        self.graph.high, self.graph.tasks[size].place, self.began = size, size, self.now
        self.forward(size, 0)
        self.path_length = 0
        return self.shop.makespan_rate * self.graph.makespan

    cdef bint step(self, Rng* rng) noexcept nogil:
        cdef Operation* tasks = self.graph.tasks
        cdef int32_t index, size = self.graph.size, low = 0, high = size
        cdef double progress = (self.now - self.began) / (LIFTS * size)
        if (self.now - self.began) % (1 + size // 4) == 0:
            self.temperature = self.scale * LIFT_HOTTEST * pow(LIFT_COLDEST / LIFT_HOTTEST, progress)
            self.sort_by_time(uniform(rng))
        self.now += 1
        cdef bint is_critical = self.path_length and uniform(rng) < CRITICAL
        cdef int32_t task = self.path[below(rng, self.path_length)] if is_critical else below(rng, size)
        for index in range(self.shop.first_in[task], self.shop.first_in[task + 1]):
            low = max(low, tasks[self.shop.links_in[index].before].place + 1)
        for index in range(self.shop.first_out[task], self.shop.first_out[task + 1]):
            high = min(high, tasks[self.shop.links_out[index].after].place)
        self.forward(task, low)
        self.backward(task, low)
        cdef Place place = self.draw_place(task, high, rng)
        self.put(task, &place)
        if self.shop.makespan_rate * max(place.longest, self.graph.makespan) < self.least:
            self.forward(size, 0)  # With setups, lifting a task can make a path longer.
            if self.shop.makespan_rate * self.graph.makespan < self.least:
                self.remember(self.shop.makespan_rate * self.graph.makespan)
        return progress < 1

    cdef inline void assign(self, int32_t task, int32_t way) noexcept nogil:
        self.graph.tasks[task].way, self.graph.tasks[task].duration = way, self.shop.way_duration[way]
        self.crewing[task].line, self.crewing[task].worker = self.shop.way_line[way], self.way_worker[way]

    cdef inline int64_t setup(self, int32_t line, int32_t before, int32_t after) noexcept nogil:
        cdef const Rules* rules = self.shop.rules + line
        if not self.has_setups or after == self.graph.size:
            return 0
        if before == self.graph.size:
            return rules.calendar.available + setup_between(rules, NONE, after)
        return setup_between(rules, before, after)

    cdef inline int64_t ready(self, int32_t task) noexcept nogil:
        cdef const Link* link
        cdef int32_t index
        if self.graph.has_chains:
            return self.graph.tasks[self.graph.tasks[task].previous].end
        cdef int64_t ready = self.graph.release[task]
        for index in range(self.shop.first_in[task], self.shop.first_in[task + 1]):
            link = self.shop.links_in + index
            ready = max(ready, self.graph.tasks[link.before].end + link.lag)
        return ready

    cdef inline int64_t rest(self, int32_t task) noexcept nogil:
        cdef const Link* link
        cdef int32_t index
        if self.graph.has_chains:
            return self.graph.tasks[self.graph.tasks[task].following].tail
        cdef int64_t rest = 0
        for index in range(self.shop.first_out[task], self.shop.first_out[task + 1]):
            link = self.shop.links_out + index
            rest = max(rest, self.graph.tasks[link.after].tail + link.lag)
        return rest

    cdef void forward(self, int32_t lifted, int32_t low) noexcept nogil:
        """The ends, if one task is in no lane and takes no time. It notes how the lanes stand at the place `low`."""
        cdef Operation* tasks = self.graph.tasks
        cdef Operation* each
        cdef Crewing* crewing
        cdef int32_t* lanes = self.lanes
        cdef int32_t place, task, none = self.graph.size, last = none
        cdef int64_t start, makespan = -1
        for place in range(self.lane_count + 1):
            lanes[place] = none
        for place in range(none):
            task = self.graph.order[place]
            each, crewing = tasks + task, self.crewing + task
            each.place, each.ready = place, self.ready(task)
            if place == low:
                memcpy(self.last_before, lanes, (self.lane_count + 1) * sizeof(int32_t))
            if task == lifted:
                each.end = each.ready
                continue
            each.before, crewing.before = lanes[crewing.line], lanes[crewing.worker]
            start = max(each.ready, tasks[crewing.before].end)
            each.end = max(start, tasks[each.before].end + self.setup(crewing.line, each.before, task)) + each.duration
            lanes[crewing.line] = lanes[crewing.worker] = task
            lanes[self.lane_count] = none
            last, makespan = task if each.end > makespan else last, max(makespan, each.end)
        self.graph.makespan, self.last_task = makespan, last
        self.graph.work += 100 + (6 + 3 * self.has_setups) * none

    cdef void backward(self, int32_t lifted, int32_t low) noexcept nogil:
        """The tails in the same way, down to that place."""
        cdef Operation* tasks = self.graph.tasks
        cdef Operation* each
        cdef Crewing* crewing
        cdef int32_t* lanes = self.lanes
        cdef int32_t place, task, none = self.graph.size
        cdef int64_t rest
        for place in range(self.lane_count + 1):
            lanes[place] = none
        for place in range(none - 1, low - 1, -1):
            task = self.graph.order[place]
            each, crewing = tasks + task, self.crewing + task
            each.rest = self.rest(task)
            if task == lifted:
                each.tail = each.rest
                continue
            each.after, crewing.after = lanes[crewing.line], lanes[crewing.worker]
            rest = max(each.rest, tasks[crewing.after].tail)
            each.tail = max(rest, tasks[each.after].tail + self.setup(crewing.line, task, each.after)) + each.duration
            lanes[crewing.line] = lanes[crewing.worker] = task
            lanes[self.lane_count] = none
        self.graph.work += (5 + 3 * self.has_setups) * (none - low)

    cdef Place draw_place(self, int32_t task, int32_t high, Rng* rng) noexcept nogil:
        """Besides the makespan, a short path through the task counts, and so does little work."""
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t way, line, cut, steps = 0
        cdef int64_t duration, start, rest, setups
        cdef double luck = self.temperature * self.noises[NOISES - 1]
        cdef Place trial, best = Place(INFINITY, 0, 0, 0, 0, 0, 0, 0)
        for way in range(self.shop.first_way[task], self.shop.first_way[task + 1]):
            line, duration = self.shop.way_line[way], self.shop.way_duration[way]
            trial.longest = tasks[task].ready + duration + tasks[task].rest
            if self.score_of(trial.longest, duration) + luck > best.score:
                continue
            trial.way, trial.before, trial.after = way, self.last_before[line], self.lanes[line]
            trial.worker_before = self.last_before[self.way_worker[way]]
            trial.worker_after = self.lanes[self.way_worker[way]]
            while True:
                start, rest = self.setup(line, trial.before, task), self.setup(line, task, trial.after)
                setups = start + rest - self.setup(line, trial.before, trial.after)
                start = max(tasks[task].ready, tasks[trial.worker_before].end, tasks[trial.before].end + start)
                rest = max(tasks[task].rest, tasks[trial.worker_after].tail, tasks[trial.after].tail + rest)
                cut = trial.cut = min(high, tasks[trial.after].place, tasks[trial.worker_after].place)
                trial.longest, steps = start + duration + rest, steps + 1
                trial.score = self.score_of(trial.longest, duration + setups)
                if trial.score + luck < best.score:
                    trial.score += self.temperature * self.noises[below(rng, NOISES)]
                    best = trial if trial.score < best.score else best
                if cut == high:
                    break
                if tasks[trial.after].place == cut:
                    trial.before, trial.after = trial.after, tasks[trial.after].after
                if tasks[trial.worker_after].place == cut:
                    trial.worker_before, trial.worker_after = trial.worker_after, self.crewing[trial.worker_after].after
        self.graph.work += 20 * steps + 4 * (self.shop.first_way[task + 1] - self.shop.first_way[task])
        return best

    cdef inline double score_of(self, int64_t longest, int64_t work) noexcept nogil:
        return max(longest, self.graph.makespan) + PATH_PRICE * longest + LENGTH_PRICE * work

    cdef void put(self, int32_t task, const Place* place) noexcept nogil:
        """It also finds a critical path. The heads before the task and the tails after it still hold."""
        cdef Operation* tasks = self.graph.tasks
        cdef int32_t each, source = tasks[task].place, target = place.cut - (place.cut > source)
        self.assign(task, place.way)
        slide(self.graph.order, source, target)
        for each in range(min(source, target), max(source, target) + 1):
            tasks[self.graph.order[each]].place = each
        self.path_length, each = 0, self.last_task
        if place.longest >= self.graph.makespan:
            tasks[task].before, self.crewing[task].before = place.before, place.worker_before
            tasks[task].after, self.crewing[task].after = place.after, place.worker_after
            each = self.holds_up(task)
            while each != self.graph.size:
                self.path[self.path_length], self.path_length = each, self.path_length + 1
                each = self.holds_up(each)
            each = self.held_up_by(task)
        while each != self.graph.size and self.path_length < self.graph.size:
            self.path[self.path_length], self.path_length = each, self.path_length + 1
            each = self.held_up_by(each)
        self.graph.work += 100 + 15 * self.path_length

    cdef inline int32_t held_up_by(self, int32_t task) noexcept nogil:
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t before = tasks[task].before, worker_before = self.crewing[task].before
        cdef int64_t free = tasks[before].end + self.setup(self.crewing[task].line, before, task)
        if tasks[task].ready >= max(free, tasks[worker_before].end):
            return self.graph.awaited(task)
        return before if free >= tasks[worker_before].end else worker_before

    cdef inline int32_t holds_up(self, int32_t task) noexcept nogil:
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t index, after = tasks[task].after, worker_after = self.crewing[task].after
        cdef int64_t tail = tasks[after].tail + self.setup(self.crewing[task].line, task, after)
        cdef const Link* link
        if tasks[task].rest > max(tail, tasks[worker_after].tail):
            for index in range(self.shop.first_out[task], self.shop.first_out[task + 1]):
                link = self.shop.links_out + index
                if tasks[link.after].tail + link.lag == tasks[task].rest:
                    return link.after
        return after if tail >= tasks[worker_after].tail else worker_after

    cdef void sort_by_time(self, double lateness) noexcept nogil:
        """Somewhere between the earliest and the latest starts, since a task moves only between its links' places."""
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t task, size = self.graph.size
        cdef int64_t head
        self.forward(size, 0)
        self.backward(size, 0)
        for task in range(size):
            head = tasks[task].end - tasks[task].duration
            self.ranker.key[task] = lateness * tasks[task].tail - (1 - lateness) * head
        self.ranker.sort(self.graph.order, size)
        for task in range(size):
            self.graph.tasks[self.graph.order[task]].place = task
        self.graph.work += 40 * size
