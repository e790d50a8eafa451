"""method="auto" for job shops and flexible ones: tabu search and path relinking (Peng, Lü and Cheng, 2015).

Each run of tabu search starts halfway between two members of a population, and its best may join them. Members must
differ by a distance that shrinks to nothing as time runs out (Constantino and Segura, 2022).
"""

from libc.math cimport sqrt
from libc.stdint cimport INT64_MAX, int32_t, int64_t
from libc.string cimport memcpy

from swo.budget cimport Budget
from swo.core cimport Score
from swo.domains.scheduling.search.shops.domain cimport ShopDomain
from swo.domains.scheduling.search.shops.flow cimport FlowSearch
from swo.domains.scheduling.search.shops.graph cimport Graph
from swo.domains.scheduling.search.shops.tabu cimport ShopTabu
from swo.domains.scheduling.search.shops.tuning cimport (
    FIRST_APART, FLOW_SHARE, LONGEST_EPOCH, LONGEST_FLOW, MEMBERS_BY_ROOT, MOST_MEMBERS, PATIENCE, SLICE_WORK,
)
from swo.rng cimport Rng, below, shuffle, uniform

ctypedef struct Member:
    int32_t* rank    # by task: its place in the order of starts
    int32_t* way
    int32_t* before  # on its line
    int64_t makespan


cdef class RelinkingDomain(ShopDomain):
    cdef FlowSearch flow  # or None
    cdef double flow_work
    cdef Graph graph
    cdef ShopTabu tabu
    cdef Member* members  # and one more, for the child
    cdef int32_t count
    cdef int32_t wanted
    cdef bint is_running
    cdef bint has_guest   # the spare draft holds a schedule from outside, from which the next run starts
    cdef int64_t reported  # the shortest makespan that the cycle has been given
    cdef int64_t epoch_began
    cdef double epoch_left
    cdef double progress
    cdef double apart

    def __init__(self, shop, arrays, bounds):
        cdef int32_t number
        super().__init__(shop, arrays, bounds)
        self.graph = Graph(shop, True)
        self.flow = FlowSearch(shop, arrays) if self.graph.has_chains and arrays.routes is not None else None
        self.tabu = ShopTabu(self.graph)
        self.members = <Member*>self.take(MOST_MEMBERS + 1, sizeof(Member))
        for number in range(MOST_MEMBERS + 1):
            self.members[number] = Member(
                self.take_ints(self.size), self.take_ints(self.size), self.take_ints(self.size), 0
            )
        self.reported = INT64_MAX

    cdef Score adopt(self, object solution) except *:
        cdef Score score = ShopDomain.adopt(self, solution)
        self.tabu.start(self.latest.sequence, self.latest.way)
        self.is_running = True
        return score

    cdef Score welcome(self, object kept) except *:
        cdef Score score = ShopDomain.welcome(self, kept)
        self.builder.copy_decisions(&self.latest, &self.spare)
        self.has_guest = True
        return score

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t before = budget.work, length = max(SLICE_WORK, 5000 * <int64_t>self.size)
        cdef int64_t enough = max(self.lower_bound, budget.target_cost) // self.shop.makespan_rate
        cdef double allowed, left = budget.work_left(length)
        if self.flow is not None and not self.is_running and not self.count:
            allowed = LONGEST_FLOW * self.size if left > INT64_MAX else left * FLOW_SHARE / (1 - FLOW_SHARE)
            if self.flow_work < allowed:
                return self.order_jobs(score, rng, budget)
        if not self.is_running:
            self.start_run(rng, budget)
        while self.is_running and budget.work < before + length and self.tabu.shortest > enough:
            self.is_running = self.tabu.step(rng) and self.tabu.moves_since_best < PATIENCE * self.size
            if self.graph.work > SLICE_WORK // 10 or not self.is_running:
                budget.work += self.graph.work
                self.graph.work = 0
                if budget.spent():
                    break
        if self.tabu.shortest < self.reported and self.tabu.shortest * self.shop.makespan_rate < score.cost:
            self.reported = self.tabu.shortest
            memcpy(self.latest.sequence, self.tabu.best_order, self.size * sizeof(int32_t))
            memcpy(self.latest.way, self.tabu.best_ways, self.size * sizeof(int32_t))
            score = self.builder.replay(&self.latest, budget)
        if self.wanted:
            self.progress += (1 - self.progress) * (budget.work - before) / max(1, min(left, self.epoch_left))
            self.epoch_left -= budget.work - before
        if not self.is_running:
            self.end_run(left, budget)
        return score

    cdef Score order_jobs(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        self.run_flow(rng, budget)
        self.epoch_began = budget.work
        if self.flow.shortest < min(self.reported, score.cost // self.shop.makespan_rate):
            self.reported = self.flow.run(self.flow.best, &self.latest)
            return self.builder.replay(&self.latest, budget)
        return score

    cdef void run_flow(self, Rng* rng, Budget budget) noexcept nogil:
        while self.flow.work < SLICE_WORK:
            self.flow.step(rng)
        budget.work += self.flow.work
        self.flow_work, self.flow.work = self.flow_work + self.flow.work, 0

    cdef void start_run(self, Rng* rng, Budget budget) noexcept nogil:
        cdef const Member* one
        cdef const Member* other
        cdef int32_t task
        cdef double share = 0.35 + 0.3 * uniform(rng)
        self.is_running = True
        if self.has_guest:
            self.has_guest = False
        elif self.flow is not None and self.flow.shortest < INT64_MAX and self.count < max(1, self.wanted):
            self.run_flow(rng, budget)
            self.flow.run(self.flow.order if self.count else self.flow.best, &self.spare)
        elif not self.count:
            self.builder.copy_decisions(&self.latest, &self.spare)
        elif self.count < self.wanted:
            memcpy(self.stack, self.latest.sequence, self.size * sizeof(int32_t))
            shuffle(rng, self.stack, self.size)
            self.dispatcher.dispatch(self.stack, &self.spare, budget)
        else:
            # Any blend of two orders keeps to the links, and to every arc that the two agree on.
            task = below(rng, self.count)
            one = self.members + task
            other = self.members + (task + 1 + below(rng, self.count - 1)) % self.count
            for task in range(self.size):
                self.spare.sequence[task] = task
                self.spare.way[task] = one.way[task] if uniform(rng) < share else other.way[task]
                self.ranker.key[task] = -(share * one.rank[task] + (1 - share) * other.rank[task])
            self.ranker.sort(self.spare.sequence, self.size)
        self.tabu.start(self.spare.sequence, self.spare.way)

    cdef void end_run(self, double left, Budget budget) noexcept nogil:
        cdef double run_work
        if self.progress >= 1:
            self.count, self.wanted, self.progress, self.apart = 0, 0, 0, 0
            self.epoch_began = budget.work
            return
        if not self.wanted:
            run_work = budget.work - self.epoch_began + 1
            self.epoch_left = min(left, LONGEST_EPOCH * run_work) if left < INT64_MAX else 200 * run_work
            self.wanted = <int32_t>max(2, min(MEMBERS_BY_ROOT * sqrt(self.epoch_left / run_work), MOST_MEMBERS))
        self.record(self.members + self.count)
        self.admit()
        budget.work += 50 * self.size

    cdef void record(self, Member* child) noexcept nogil:
        cdef int32_t task
        self.graph.load(self.tabu.best_order, self.tabu.best_ways)
        for task in range(self.size):
            self.stack[task], child.way[task] = self.graph.order[task], self.tabu.best_ways[task]
            self.ranker.key[task] = self.graph.tasks[task].duration - self.graph.tasks[task].end
            child.before[task] = self.graph.tasks[task].before
        self.ranker.sort(self.stack, self.size)
        for task in range(self.size):
            child.rank[self.stack[task]] = task
        child.makespan = self.graph.makespan

    cdef void admit(self) noexcept nogil:
        """The child replaces the nearest of those that are too near, if it beats them all, or else the worst."""
        cdef Member child = self.members[self.count]
        cdef int32_t number, distance, least = self.size + 1, nearest = 0, worst = 0
        cdef double too_near = max(1, FIRST_APART * self.apart * (1 - self.progress))
        cdef bint is_beaten = False
        for number in range(self.count):
            distance = self.distance(&child, self.members + number)
            if distance < least:
                least, nearest = distance, number
            is_beaten |= distance < too_near and self.members[number].makespan < child.makespan
            worst = number if self.members[number].makespan >= self.members[worst].makespan else worst
        if self.count < self.wanted:
            self.apart += (least - self.apart) / self.count if self.count else 0
            self.count += 1
        elif not is_beaten and (least < too_near or child.makespan <= self.members[worst].makespan):
            number = nearest if least < too_near else worst
            self.members[self.count], self.members[number] = self.members[number], child

    cdef int32_t distance(self, const Member* one, const Member* other) noexcept nogil:
        cdef int32_t task, count = 0
        for task in range(self.size):
            count += (one.before[task] != other.before[task]) | (one.way[task] != other.way[task])
        return count
