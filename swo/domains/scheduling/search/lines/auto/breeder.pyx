"""A memetic search, for plants of up to a few hundred tasks: cross two schedules, descend, kick, and descend again."""

cimport cython
from libc.math cimport exp
from libc.stdint cimport INT64_MAX

from swo.domains.scheduling.search.lines.inserter cimport EVERYWHERE
from swo.domains.scheduling.search.lines.schedule cimport ahead
from swo.rng cimport below, shuffle, uniform
from swo.domains.scheduling.search.lines.tuning cimport (
    GOAL_SPREAD, IMITATION_CHANCE, MEMBERS, MOST_IDLE_CHILDREN, MOST_IDLE_KICKS, MOST_IDLE_KICKS_WITHOUT_SETUPS,
    MOST_KICKS,
)


@cython.final
cdef class Breeder(Arena):
    def __init__(self, Descent descent, Inserter inserter):
        self.descent, self.walk, self.schedule, self.inserter = descent, descent.walk, descent.schedule, inserter
        self.population = Population(self.schedule, MEMBERS)
        self.order = self.take_ints(self.schedule.plant.task_count)
        self.leader = self.record = Standing(INT64_MAX, 0)

    cdef void run(self, int64_t work, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t patience = MOST_IDLE_KICKS if self.schedule.plant.typical_setup else MOST_IDLE_KICKS_WITHOUT_SETUPS
        while self.walk.work_done() < work and not budget.spent():
            if self.has_child:
                self.kick_child(rng, budget)
            else:
                self.start_child(rng, budget)
            self.idle_kicks += 1
            if self.population.nominate():
                self.idle_kicks = 0
                self.walk.refresh()
            if self.idle_kicks > patience:
                self.finish_child()

    cdef void start_child(self, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t task, size = self.schedule.plant.task_count
        if self.population.count < self.population.capacity:
            for task in range(size):
                self.order[task] = task
            shuffle(rng, self.order, size)
            if not self.inserter.build(self.order, EVERYWHERE, False, rng, budget):
                self.walk.best.restore(self.schedule)
        else:
            self.walk.work += self.population.breed(rng)
        self.set_prices(rng)
        self.descent.wake_all()
        self.descent.descend(rng, budget)
        self.schedule.end_trial(True)
        self.has_child = True

    cdef void set_prices(self, Rng* rng) noexcept nogil:
        """A price on load, or any one goal, would hide some best schedules, so children draw their own."""
        cdef int64_t goal = self.walk.goal()
        if not self.schedule.plant.makespan_rate or below(rng, 3) == 0:
            self.walk.work += self.schedule.price_strictly(goal)
            return
        if not self.schedule.plant.counts_only_makespan:
            goal = <int64_t>((goal + 1) * exp(GOAL_SPREAD * (2 * uniform(rng) - 1) * uniform(rng)))
        self.walk.work += self.schedule.reprice(self.schedule.plant.most_cost + 1, goal, 0)

    cdef void kick_child(self, Rng* rng, Budget budget) noexcept nogil:
        if self.population.count and uniform(rng) < IMITATION_CHANCE:
            self.descent.imitate(self.population.members + below(rng, self.population.count), rng)
        if not self.descent.awake_count:  # The donor may have had nothing new.
            for _ in range(1 + below(rng, MOST_KICKS)):
                self.descent.kick(rng)
        self.descent.descend(rng, budget)
        self.walk.save_if_best()
        self.walk.work += 100 + self.schedule.end_trial(self.schedule.trial_change() <= 0)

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
