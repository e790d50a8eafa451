"""Rounds of simulated annealing, whose steps are incremental SWO's repairs and the local search's moves."""

cimport cython
from libc.math cimport INFINITY, ceil, pow, sqrt
from libc.stdint cimport INT64_MAX

from swo.domains.scheduling.search.lines.auto.moves cimport AIMS, GAP, SHAPES, Aim, Recipe, Shape
from swo.domains.scheduling.search.lines.auto.repair cimport MOST_LIFTED
from swo.domains.scheduling.search.lines.schedule cimport ahead
from swo.rng cimport below

cdef double REPAIR_SHARE = 0.65
cdef int32_t MOVES_A_BURST = 32  # of one recipe, so that the processor can predict their branches
# Where only the makespan counts, its price leans this much on load, at first and at last.
cdef double FIRST_LOAD_SHARE = 0.6
cdef double LAST_LOAD_SHARE = 0.15
# Temperatures, in typical rises. A round with less than ample work starts cooler. Its last part is a quench.
cdef double HOT = 1.2
cdef double COLD = 0.13
cdef double AMPLE_WORK_A_TASK = 6e6
cdef double QUENCH = 0.06
cdef double MAKESPAN_COOLNESS = 0.5  # Without due dates a task has far more places than a scan for its rise sees.
# Until this point of a round, the goal for the makespan leads the best by more than a unit.
cdef double BOLD = 0.6
cdef int64_t WORK_BETWEEN_POLLS = 50_000
cdef int64_t NO_GOAL = 1LL << 61

cdef enum:
    SAMPLES = 63


cdef inline Recipe recipe_of(int32_t arm) noexcept nogil:
    return Recipe(<Shape>(arm % GAP), <Aim>(arm // GAP % AIMS), <Shape>(arm // GAP // AIMS))


@cython.final
cdef class Annealer(Arena):
    def __init__(self, Descent descent, Moves moves, Repair repair):
        self.descent, self.chain, self.shop = descent, descent.chain, descent.shop
        self.moves, self.repair = moves, repair
        self.roulette = Roulette(<int32_t>GAP * AIMS * SHAPES)
        self.penalty = 10 * self.shop.plant.steepest_rate
        self.record = Standing(INT64_MAX, 0)

    cdef void start_round(self, double length, Rng* rng, Budget budget) noexcept nogil:
        self.chain.work += self.chain.best.restore(self.shop)
        self.adapt_prices(0)
        # Against a goal, a rise would depend on how near each line happens to be.
        self.shop.reprice(self.shop.penalty, NO_GOAL if self.shop.goal else 0, self.shop.load_share)
        self.first_share = self.shop.load_share
        cdef double rise = self.typical_rise(rng, budget)
        if self.shop.plant.counts_only_makespan:
            rise *= MAKESPAN_COOLNESS
        cdef double ease = min(1, sqrt(length / AMPLE_WORK_A_TASK / self.shop.plant.task_count))
        self.hottest, self.coldest = max(1.5 * COLD, HOT * ease) * rise, COLD * rise

    cdef void run(self, int64_t work, double progress, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t before, next_poll = 0
        cdef int32_t arm
        self.chain.temperature = self.hottest * pow(self.coldest / self.hottest, progress)
        self.chain.temperature *= min(1, 0.05 + (1 - progress) / QUENCH)
        self.adapt_prices(progress)
        self.chain.temperature *= self.shop.load_share / self.first_share
        while self.chain.work < work:
            before = self.chain.work
            if before >= next_poll:
                next_poll = before + WORK_BETWEEN_POLLS
                if budget.spent():
                    break
            if self.moves is None or (self.repair is not None and self.repair_debt > 0):
                self.repair.step(2 + below(rng, 1 + below(rng, MOST_LIFTED - 1)), rng)
                self.repair_debt -= <int64_t>((1 - REPAIR_SHARE) * (self.chain.work - before))
            else:
                arm, self.chain.movement = self.roulette.spin(rng), 0
                self.moves.run(recipe_of(arm), MOVES_A_BURST, rng)
                self.roulette.credit(arm, self.chain.movement, self.chain.work - before)
                self.repair_debt += <int64_t>(REPAIR_SHARE * (self.chain.work - before))
        self.roulette.reshare()
        self.chain.work += 10_000
        self.chain.refresh()

    cdef void finish_round(self) noexcept nogil:
        cdef Standing standing = self.shop.standing()
        if ahead(standing, self.record):
            self.record = standing

    cdef double typical_rise(self, Rng* rng, Budget budget) noexcept nogil:
        """The median, over some tasks, of the least that moving one makes worse. It sets the scale of temperatures."""
        cdef double[SAMPLES] rises
        cdef double rise
        cdef int32_t count = 0, place
        for _ in range(min(SAMPLES, 2 * self.shop.plant.task_count)):
            if budget.spent():
                break
            rise = self.descent.least_rise(below(rng, self.shop.plant.task_count), rng)
            if rise == INFINITY:
                continue
            place = count
            while place and rises[place - 1] > rise:
                rises[place] = rises[place - 1]
                place -= 1
            rises[place] = rise
            count += 1
        return rises[count // 2] if count else 1

    cdef void adapt_prices(self, double progress) noexcept nogil:
        """The penalty rises while the schedule breaks a rule, and sinks while it does not."""
        cdef double share = 1.0 / max(1, self.shop.line_count - self.shop.plant.has_bin)
        cdef int64_t goal = self.chain.goal()
        if self.shop.plant.has_rules_to_break:
            self.penalty *= 1.5 if self.shop.standing().faults else 0.95
            self.penalty = max(min(self.penalty, self.shop.plant.most_cost + 1), 2 * self.shop.plant.steepest_rate)
        if self.shop.plant.counts_only_makespan:
            share = FIRST_LOAD_SHARE * pow(LAST_LOAD_SHARE / FIRST_LOAD_SHARE, progress)
            goal = min(goal, (goal + self.shop.mean_end()) // 2 + 1) if progress < BOLD else goal
        self.chain.work += self.shop.reprice(ceil(self.penalty), goal, share)
        self.chain.refresh()
