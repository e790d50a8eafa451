"""A memetic search, for plants of up to a few hundred tasks: cross two schedules, descend, kick, and descend again."""

cimport cython
from libc.math cimport exp
from libc.stdint cimport INT64_MAX

from swo.domains.scheduling.search.lines.constructor cimport EVERYWHERE
from swo.domains.scheduling.search.lines.schedule cimport ahead
from swo.rng cimport below, shuffle, uniform

cdef int32_t MEMBERS = 7
cdef int32_t MOST_KICKS = 2
cdef double IMITATION_CHANCE = 0.7
cdef double GOAL_SPREAD = 1.3
# A child is done after this many kicks without gain, and a population after this many children.
cdef int32_t MOST_IDLE_KICKS = 25
cdef int32_t MOST_IDLE_CHILDREN = 100


@cython.final
cdef class Breeder(Arena):
    def __init__(self, Descent descent, Constructor constructor):
        self.descent, self.chain, self.shop, self.constructor = descent, descent.chain, descent.shop, constructor
        self.population = Population(self.shop, MEMBERS)
        self.order = self.take_ints(self.shop.plant.task_count)
        self.leader = self.record = Standing(INT64_MAX, 0)

    cdef void run(self, int64_t work, Rng* rng, Budget budget) noexcept nogil:
        while self.chain.work < work and not budget.spent():
            if self.has_child:
                self.kick_child(rng, budget)
            else:
                self.start_child(rng, budget)
            self.idle_kicks += 1
            if self.population.nominate():
                self.idle_kicks = 0
                self.chain.refresh()
            if self.idle_kicks > MOST_IDLE_KICKS:
                self.finish_child()

    cdef void start_child(self, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t task, size = self.shop.plant.task_count
        if self.population.count < self.population.capacity:
            for task in range(size):
                self.order[task] = task
            shuffle(rng, self.order, size)
            self.constructor.build(self.order, EVERYWHERE, False, rng, budget)
        else:
            self.chain.work += self.population.breed(rng)
        self.set_prices(rng)
        self.descent.wake_all()
        self.descent.descend(rng, budget)
        self.shop.end_trial(True)
        self.has_child = True

    cdef void set_prices(self, Rng* rng) noexcept nogil:
        """A price on load, or any one goal, would hide some best schedules, so children draw their own."""
        cdef int64_t goal = self.chain.goal()
        if not self.shop.plant.makespan_rate or below(rng, 3) == 0:
            self.chain.work += self.shop.price_strictly(goal)
            return
        if not self.shop.plant.counts_only_makespan:
            goal = <int64_t>((goal + 1) * exp(GOAL_SPREAD * (2 * uniform(rng) - 1) * uniform(rng)))
        self.chain.work += self.shop.reprice(self.shop.plant.most_cost + 1, goal, 0)

    cdef void kick_child(self, Rng* rng, Budget budget) noexcept nogil:
        if self.population.count and uniform(rng) < IMITATION_CHANCE:
            self.descent.imitate(self.population.members + below(rng, self.population.count), rng)
        if not self.descent.awake_count:  # The donor may have had nothing new.
            for _ in range(1 + below(rng, MOST_KICKS)):
                self.descent.kick(rng)
        self.descent.descend(rng, budget)
        self.chain.save_if_best()
        self.chain.work += 100 + self.shop.end_trial(self.shop.trial_change() <= 0)

    cdef void finish_child(self) noexcept nogil:
        if not self.has_child:
            return
        cdef Standing standing = self.population.newcomer.standing
        self.has_child = False
        self.population.admit()
        self.idle_children += 1
        if ahead(standing, self.record):
            self.record = standing
        if ahead(standing, self.leader):
            self.leader, self.idle_children = standing, 0
        elif self.idle_children > MOST_IDLE_CHILDREN:
            self.leader.faults, self.population.count = INT64_MAX, 0
