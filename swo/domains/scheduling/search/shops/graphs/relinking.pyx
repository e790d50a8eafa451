"""method="auto" for the makespan of a graph: local search and path relinking (Peng, Lü and Cheng, 2015).

Each run of the local search starts between two members of a population, and its best may join them.
"""

from libc.math cimport sqrt
from libc.stdint cimport INT64_MAX
from libc.string cimport memcpy

from swo.core cimport Score
from swo.domains.scheduling.search.shops.graphs.graph cimport Operation
from swo.domains.scheduling.search.shops.tuning cimport (
    FIRST_APART, FLOW_SHARE, LONGEST_EPOCH, LONGEST_FLOW, MEMBERS_BY_ROOT, MOST_GENES, MOST_MEMBERS, SLICE_WORK,
    WAY_DISTANCE,
)
from swo.rng cimport below, shuffle, uniform

import numpy as np

from swo.domains.scheduling.prepare.shops.forms import routes_of


cdef class GraphDomain(ShopDomain):
    def __init__(self, shop, arrays, bounds, search_type):
        super().__init__(shop, arrays, bounds)
        self.search = search_type(shop, arrays)
        self.graph, self.best = self.search.graph, self.builder.new_draft()
        self.paced = <const int32_t*>self.borrow(_paced(arrays, bounds), "int32")
        self.flow = self.flow_search(arrays)

    def flow_search(self, arrays):
        routes = arrays.derived(routes_of) if self.graph.has_chains else None
        return None if routes is None else FlowSearch(self.shop, arrays, routes)

    cdef Score adopt(self, object solution) except *:
        cdef Score score = ShopDomain.adopt(self, solution)
        self.sort_by_start(&self.latest)
        self.begin_run(&self.latest)
        return score

    cdef Score welcome(self, object kept) except *:
        cdef Score score = ShopDomain.welcome(self, kept)
        self.builder.copy(&self.latest, &self.spare)
        self.sort_by_start(&self.spare)
        self.has_guest = True
        return score

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t before = budget.work, length = max(SLICE_WORK, 5000 * <int64_t>self.size)
        cdef int64_t enough = max(self.lower_bound, budget.target_cost), known = self.best.score.cost
        cdef double left = budget.work_left(length)
        while budget.work < before + length and min(score.cost, self.best.score.cost) > enough and not budget.spent():
            if self.orders_jobs(left):
                self.order_jobs(rng)
                self.epoch_began = budget.work + self.graph.work
            else:
                self.run(enough, left, rng, budget)
            budget.work += self.graph.work
            self.graph.work = 0
        self.note_work(budget.work - before, left)
        if self.best.score.cost < min(known, score.cost):
            self.builder.copy_decisions(&self.best, &self.latest)
            return self.builder.replay(&self.latest, budget)
        return score

    cdef bint orders_jobs(self, double left) noexcept nogil:
        """A flow shop gives the first part of its time to that."""
        if self.flow is None or self.has_run:
            return False
        return self.flow_work < (LONGEST_FLOW * self.size if left > INT64_MAX else left * FLOW_SHARE / (1 - FLOW_SHARE))

    cdef bint has_an_order_of_jobs(self) noexcept nogil:
        return self.flow is not None and self.flow.shortest < INT64_MAX

    cdef void order_jobs(self, Rng* rng) noexcept nogil:
        while self.flow.work < SLICE_WORK // 2:
            self.flow.step(rng)
        self.graph.work += self.flow.work
        self.flow_work, self.flow.work = self.flow_work + self.flow.work, 0
        if self.flow.shortest <= (self.best.score.cost - 1) // self.shop.makespan_rate:
            self.best.score.cost = self.shop.makespan_rate * self.flow.run(self.flow.best, &self.best)

    cdef void begin_run(self, const Draft* draft) noexcept nogil:
        self.search.start(draft.sequence, draft.way)
        self.is_running = self.has_run = True

    cdef void run(self, int64_t enough, double left, Rng* rng, Budget budget) noexcept nogil:
        while self.is_running and self.graph.work < SLICE_WORK // 5 and self.search.least > enough:
            self.is_running = self.search.step(rng)
        if self.search.least < self.best.score.cost:
            self.best.score.cost = self.search.least
            memcpy(self.best.sequence, self.search.best_order, self.size * sizeof(int32_t))
            memcpy(self.best.way, self.search.best_ways, self.size * sizeof(int32_t))

    cdef void note_work(self, int64_t work, double left) noexcept nogil:
        pass


cdef class RelinkingDomain(GraphDomain):
    def __init__(self, shop, arrays, bounds, search_type):
        super().__init__(shop, arrays, bounds, search_type)
        self.time_scale = min(1.0, 2.0**30 / (1 + arrays.horizon))
        way_distance = 1 + int(WAY_DISTANCE * self.time_scale * arrays.shortest.mean())
        self.population = Population(self.size, max(2, min(MOST_MEMBERS, MOST_GENES // self.size)), way_distance)
        self.first_apart = FIRST_APART

    cdef void run(self, int64_t enough, double left, Rng* rng, Budget budget) noexcept nogil:
        if not self.is_running:
            self.draw_start(rng, budget)
            self.begin_run(&self.spare)
        GraphDomain.run(self, enough, left, rng, budget)
        if not self.is_running:
            self.end_run(left, budget)

    cdef void note_work(self, int64_t work, double left) noexcept nogil:
        if self.population.wanted:
            self.progress += (1 - self.progress) * work / max(1, min(left, self.epoch_left))
            self.epoch_left -= work

    cdef void draw_start(self, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t count = self.population.count, one = below(rng, count), other
        if self.has_guest:
            self.has_guest = False
        elif count < max(1, self.population.wanted):
            self.draw_founder(rng, budget)
        else:
            other = (one + 1 + below(rng, count - 1)) % count
            self.cross(self.population.members + one, self.population.members + other, rng)
        self.graph.work += 50 * self.size

    cdef void draw_founder(self, Rng* rng, Budget budget) noexcept nogil:
        """The first is the better of the cycle's schedule and one in which every job keeps an even pace."""
        if self.has_an_order_of_jobs():
            self.order_jobs(rng)
            self.flow.run(self.flow.order if self.population.count else self.flow.best, &self.spare)
        elif self.population.count:
            memcpy(self.stack, self.latest.sequence, self.size * sizeof(int32_t))
            shuffle(rng, self.stack, self.size)
            self.dispatcher.dispatch(self.stack, &self.spare, budget)
            self.sort_by_start(&self.spare)
        else:
            self.builder.copy(&self.latest, &self.spare)
            self.sort_by_start(&self.spare)
            if self.search.load(self.paced, self.spare.way) < self.latest.score.cost:
                memcpy(self.spare.sequence, self.paced, self.size * sizeof(int32_t))

    cdef void cross(self, const Member* one, const Member* other, Rng* rng) noexcept nogil:
        """Any blend of two schedules' starts keeps to the links, and to every arc that the two agree on."""
        cdef double share = 0.35 + 0.3 * uniform(rng)
        cdef int32_t task
        memcpy(self.spare.sequence, one.order, self.size * sizeof(int32_t))
        for task in range(self.size):
            self.spare.way[task] = one.way[task] if uniform(rng) < share else other.way[task]
            self.ranker.key[task] = -(share * one.start[task] + (1 - share) * other.start[task])
        self.ranker.sort(self.spare.sequence, self.size)

    cdef void end_run(self, double left, Budget budget) noexcept nogil:
        cdef Member* child = self.population.members + self.population.count
        cdef const Operation* tasks = self.graph.tasks
        cdef int32_t task
        if self.progress >= 1:
            self.population.count, self.population.wanted, self.population.apart, self.progress = 0, 0, 0, 0
            self.epoch_began = budget.work
            return
        if not self.population.wanted:
            self.plan_epoch(left, budget.work + self.graph.work - self.epoch_began + 1)
        if not self.population.may_admit(self.search.least):
            return
        child.cost = self.search.load(self.search.best_order, self.search.best_ways)
        memcpy(child.order, self.search.best_order, self.size * sizeof(int32_t))
        for task in range(self.size):
            child.way[task] = tasks[task].way
            child.start[task] = <int32_t>(self.time_scale * (tasks[task].end - tasks[task].duration))
        self.population.admit(self.first_apart * (1 - self.progress))
        budget.work += self.size * (5 + self.population.count // 4)

    cdef void plan_epoch(self, double left, double run_work) noexcept nogil:
        self.epoch_left = min(left, LONGEST_EPOCH * run_work) if left < INT64_MAX else 200 * run_work
        cdef double members = MEMBERS_BY_ROOT * sqrt(self.epoch_left / run_work)
        self.population.wanted = <int32_t>max(2, min(members, self.population.capacity))


def _paced(arrays, bounds):
    """By the middle of each task, if the time that its longest path has to spare is spread evenly along it."""
    order, middles = np.array(bounds.order), bounds.head + arrays.shortest / 2
    shares = middles / np.maximum(1, bounds.head + arrays.shortest + bounds.tail)
    paced = order[np.argsort(shares[order], kind="stable")]
    places = np.argsort(paced)
    return paced if (places[arrays.links[:, 0]] < places[arrays.links[:, 1]]).all() else order  # Floats round.
