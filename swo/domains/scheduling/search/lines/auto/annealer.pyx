"""Rounds of simulated annealing, whose steps are incremental SWO's repairs and the local search's moves."""

cimport cython
from libc.math cimport INFINITY, ceil, pow, sqrt
from libc.stdint cimport INT64_MAX

from swo.domains.scheduling.search.extremes cimport NEVER
from swo.domains.scheduling.search.lines.auto.moves cimport AIMS, GAP, SHAPES, Aim, Recipe, Shape
from swo.domains.scheduling.search.lines.auto.repair cimport MOST_LIFTED
from swo.domains.scheduling.search.lines.schedule cimport ahead
from swo.rng cimport below
from swo.domains.scheduling.search.lines.tuning cimport (
    AMPLE_WORK_A_TASK, BOLD, COLD, FIRST_LOAD_SHARE, HOT, LAST_LOAD_SHARE, MAKESPAN_COOLNESS, MOVES_A_BURST, QUENCH,
    REPAIR_SHARE,
)

cdef int64_t WORK_BETWEEN_POLLS = 50_000

cdef enum:
    SAMPLES = 63


cdef inline Recipe recipe_of(int32_t arm) noexcept nogil:
    return Recipe(<Shape>(arm % GAP), <Aim>(arm // GAP % AIMS), <Shape>(arm // GAP // AIMS))


@cython.final
cdef class Annealer(Arena):
    def __init__(self, Descent descent, Moves moves, Repair repair):
        self.descent, self.walk, self.schedule = descent, descent.walk, descent.schedule
        self.moves, self.repair = moves, repair
        self.roulette = Roulette(<int32_t>GAP * AIMS * SHAPES)
        self.penalty = 10 * self.schedule.plant.steepest_rate
        self.record = Standing(INT64_MAX, 0)

    cdef void start_round(self, double length, Rng* rng, Budget budget) noexcept nogil:
        self.walk.work += self.walk.best.restore(self.schedule)
        self.adapt_prices(0)
        # Against a goal, a rise would depend on how near each line happens to be.
        self.schedule.reprice(self.schedule.penalty, NEVER if self.schedule.goal else 0, self.schedule.load_share)
        self.first_share = self.schedule.load_share
        cdef double rise = self.typical_rise(rng, budget)
        if self.schedule.plant.counts_only_makespan:
            rise *= MAKESPAN_COOLNESS
        cdef double ease = min(1, sqrt(length / AMPLE_WORK_A_TASK / self.schedule.plant.task_count))
        self.hottest, self.coldest = max(1.5 * COLD, HOT * ease) * rise, COLD * rise

    cdef void run(self, int64_t work, double progress, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t before, next_poll = 0
        cdef int32_t arm
        self.walk.temperature = self.hottest * pow(self.coldest / self.hottest, progress)
        self.walk.temperature *= min(1, 0.05 + (1 - progress) / QUENCH)
        self.adapt_prices(progress)
        self.walk.temperature *= self.schedule.load_share / self.first_share
        while self.walk.work_done() < work:
            before = self.walk.work
            if before >= next_poll:
                next_poll = before + WORK_BETWEEN_POLLS
                if budget.spent():
                    break
            if self.moves is None or (self.repair is not None and self.repair_debt > 0):
                self.repair.step(2 + below(rng, 1 + below(rng, MOST_LIFTED - 1)), rng)
                self.repair_debt -= <int64_t>((1 - REPAIR_SHARE) * (self.walk.work_done() - before))
                self.walk.tried += 1
            else:
                self.walk.tried += MOVES_A_BURST
                arm, self.walk.movement = self.roulette.spin(rng), 0
                self.moves.run(recipe_of(arm), MOVES_A_BURST, rng)
                self.roulette.credit(arm, self.walk.movement, self.walk.work_done() - before)
                self.repair_debt += <int64_t>(REPAIR_SHARE * (self.walk.work - before))
        self.roulette.reshare()
        self.walk.work += 10_000
        self.walk.refresh()

    cdef void finish_round(self) noexcept nogil:
        cdef Standing standing = self.schedule.standing()
        if ahead(standing, self.record):
            self.record = standing

    cdef double typical_rise(self, Rng* rng, Budget budget) noexcept nogil:
        """The median, over some tasks, of the least that moving one makes worse. It sets the scale of temperatures."""
        cdef double[SAMPLES] rises
        cdef double rise
        cdef int32_t count = 0, place
        for _ in range(min(SAMPLES, 2 * self.schedule.plant.task_count)):
            if budget.spent():
                break
            rise = self.descent.least_rise(below(rng, self.schedule.plant.task_count), rng)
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
        cdef double share = 1.0 / max(1, self.schedule.line_count - self.schedule.plant.has_bin)
        cdef int64_t goal = self.walk.goal()
        if self.schedule.plant.has_rules_to_break:
            self.penalty *= 1.5 if self.schedule.standing().faults else 0.95
            self.penalty = min(self.penalty, self.schedule.plant.most_cost + 1)
            self.penalty = max(self.penalty, 2 * self.schedule.plant.steepest_rate)
        if self.schedule.plant.counts_only_makespan:
            share = FIRST_LOAD_SHARE * pow(LAST_LOAD_SHARE / FIRST_LOAD_SHARE, progress)
            goal = min(goal, (goal + self.schedule.mean_end()) // 2 + 1) if progress < BOLD else goal
        self.walk.work += self.schedule.reprice(ceil(self.penalty), goal, share)
        self.walk.refresh()
