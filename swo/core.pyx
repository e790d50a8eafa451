# cython: binding=True
"""The Construct/Analyze/Prioritize cycle. It knows no domain."""

from libc.stdint cimport INT64_MAX, INT64_MIN, uint64_t

from swo.arena cimport copy_out
from swo.budget cimport CALLBACK, FAILED, INFEASIBLE, INTERRUPTED, OPTIMAL, TARGET
from swo.rng cimport next_bits, shuffle

import math

from swo.errors import InputError

cdef int64_t ADAPTIVE = -1
# Under restarts="auto", how long a pass lasts. The ripe age is that at which the best passes lately peaked.
cdef double LEAST_PATIENCE = 12  # iterations added to any pass, so that a young one is not cut off at once
cdef double OWN_AGE_FACTOR = 1.3  # times the age of its own best, so that one that still improves goes on
cdef double RIPE_AGE_FACTOR = 1.5  # times the ripe age, so that it may peak later, and that age may rise
cdef double FIRST_RIPE_AGE = 30  # a guess, until a pass has ended
cdef double LEARNING_RATE = 0.3  # below 1, so that no single pass sets the ripe age
cdef enum:
    ELITE = 4  # only a pass among this many best moves it, since a poor one tells little of when good ones peak
# A coarse score, such as a count of colours, hides progress. A pass that often repeats it lasts longer.
cdef double COARSE_REPEATS = 0.1
cdef double COARSE_PATIENCE_AN_ELEMENT = 1.5
# The cycle's own work, so that a budget runs out even if a domain counts none.
cdef int64_t WORK_PER_CYCLE = 400
cdef int64_t WORK_PER_ELEMENT = 6

NO_BOUND = INT64_MIN


class CannotAdopt(InputError, NotImplementedError):
    """The domain has no adopt."""


cdef Score no_solution() noexcept nogil:
    return Score(INT64_MAX, INT64_MAX)


cdef class CompiledDomain(Arena):
    """Base of compiled domains; core.pxd states the contract."""

    def __cinit__(self):
        self.lower_bound = INT64_MIN

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        cdef int32_t element
        for element in range(self.size):
            order[element] = element
        shuffle(rng, order, self.size)

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        with gil:
            budget.fail(NotImplementedError(f"{type(self).__name__} does not implement construct"))
        return no_solution()

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        return score

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        pass

    cdef void keep(self) noexcept nogil:
        pass

    cdef Score adopt(self, object solution) except *:
        raise CannotAdopt(f"{type(self).__name__} cannot start from an initial solution, since it has no adopt")

    cdef Score welcome(self, object kept) except *:
        return no_solution()

    def kept_solution(self):
        """The kept solution, as an object that later iterations leave alone."""
        raise NotImplementedError(f"{type(self).__name__} does not implement kept_solution")

    def objective_of(self, cost):
        """A cost in the user's units."""
        return cost

    def cost_of(self, objective):
        """The highest cost that is no worse than `objective`."""
        return math.floor(objective)


cdef class Prioritizer(Arena):
    """Base of compiled prioritizers; core.pxd states the contract."""

    cdef void restart(self) noexcept nogil:
        pass

    cdef void reorder(
        self, int32_t* order, int32_t count, const double* blame, Score score, Rng* rng
    ) noexcept nogil:
        pass


cdef class Search(Arena):
    """One run of the cycle.

    `on_best()` follows each better valid solution, and ends the run by returning True.
    `on_iteration(score)` follows the last analysis of each, and `on_checkpoint()` the first cycle to end after each
    stretch of `checkpoint_work`. Nothing else takes the GIL, but for the budget's polls.
    """

    cdef readonly CompiledDomain domain
    cdef readonly Budget budget
    cdef readonly int64_t iterations
    cdef readonly Score best
    cdef public object on_best
    cdef public object on_iteration
    cdef public object on_checkpoint
    cdef public int64_t checkpoint_work

    cdef Prioritizer prioritizer
    cdef bint improves
    cdef Rng rng
    cdef int32_t* order
    cdef double* blame
    cdef double* total_blame
    cdef int64_t best_at

    # A pass is the stretch of iterations between two restarts.
    cdef int64_t restarts
    cdef int64_t pass_length
    cdef int64_t pass_best_at
    cdef Score pass_best
    cdef Score previous
    cdef int64_t repeats
    # For restarts="auto": the best passes' scores, best first, and the age at which such passes lately peaked.
    cdef Score[ELITE] elite
    cdef double ripe_age

    def __init__(
        self, CompiledDomain domain not None, Prioritizer prioritizer not None, Budget budget not None,
        uint64_t seed, restarts, bint improves,
    ):
        self.domain = domain
        self.prioritizer = prioritizer
        self.budget = budget
        self.improves = improves
        self.restarts = ADAPTIVE if restarts == "auto" else min(restarts, INT64_MAX)
        self.rng.state = seed
        self.rng.state = next_bits(&self.rng)
        self.order = self.take_ints(domain.size)
        self.blame = self.take_doubles(domain.size)
        self.total_blame = self.take_doubles(domain.size)
        self.best = no_solution()
        self.ripe_age = FIRST_RIPE_AGE
        for rank in range(ELITE):
            self.elite[rank] = no_solution()

    def adopt(self, initial):
        self.record(self.domain.adopt(initial))

    def welcome(self, kept):
        self.record(self.domain.welcome(kept))

    def note_progress(self):
        """Another search has found a better solution, so this is no stall."""
        self.best_at = self.iterations

    def run(self):
        with nogil:
            self.cycle()

    @property
    def has_solution(self):
        return better(self.best, no_solution())

    def latest_order(self):
        return copy_out(self.order, self.domain.size, "int32")

    def latest_blame(self):
        return copy_out(self.blame, self.domain.size, "float64")

    def summed_blame(self):
        return copy_out(self.total_blame, self.domain.size, "float64")

    cdef void cycle(self) noexcept nogil:
        cdef Score score
        cdef bint ends_iteration = True
        cdef int64_t enough_work = 0, checkpoint = self.budget.work + self.checkpoint_work
        if not self.is_broken_off():
            self.restart()
        # No limit comes before the first construction, so that there is a solution to return.
        while not self.is_broken_off():
            if ends_iteration:
                self.iterations += 1
                enough_work = self.budget.work + self.domain.iteration_work
            score = self.domain.construct(self.order, &self.rng, self.budget)
            if self.improves:
                score = self.domain.improve(score, &self.rng, self.budget)
            ends_iteration = self.budget.work >= enough_work or better(score, self.best)
            self.record(score)
            if better(score, no_solution()) and not self.is_broken_off():
                self.analyze(score, ends_iteration)
            while self.on_checkpoint is not None and self.budget.work >= checkpoint:
                checkpoint += self.checkpoint_work
                with gil:
                    self.notify(self.on_checkpoint, ())
            if self.finished(ends_iteration):
                return
            if ends_iteration and self.restart_is_due(score):
                self.restart()
            else:
                self.prioritizer.reorder(self.order, self.domain.size, self.blame, score, &self.rng)

    cdef bint is_broken_off(self) noexcept nogil:
        """By Ctrl-C or an exception, either of which may have left the order half made."""
        return self.budget.reason == INTERRUPTED or self.budget.reason == FAILED

    cdef void record(self, Score score) noexcept nogil:
        if not better(score, self.best):
            return
        self.best = score
        self.best_at = self.iterations
        self.domain.keep()
        if score.violations == 0 and self.on_best is not None:
            with gil:
                self.notify(self.on_best, ())

    cdef void analyze(self, Score score, bint ends_iteration) noexcept nogil:
        cdef int32_t element
        self.domain.analyze(self.blame, self.budget)
        for element in range(self.domain.size):
            self.total_blame[element] += self.blame[element]
        self.budget.work += WORK_PER_CYCLE + WORK_PER_ELEMENT * self.domain.size
        if ends_iteration and self.on_iteration is not None:
            with gil:
                self.notify(self.on_iteration, (score,))

    cdef void notify(self, object listener, tuple arguments) noexcept:
        try:
            if listener(*arguments):
                self.budget.halt(CALLBACK)
        except BaseException as error:
            self.budget.fail(error)

    cdef bint finished(self, bint ends_iteration) noexcept nogil:
        if self.domain.infeasible:
            self.budget.halt(INFEASIBLE)
        elif self.best.violations == 0 and self.best.cost <= self.domain.lower_bound:
            self.budget.halt(OPTIMAL)
        elif self.best.violations == 0 and self.best.cost <= self.budget.target_cost:
            self.budget.halt(TARGET)
        if not ends_iteration:
            return self.budget.spent()
        return self.budget.spent_after(self.iterations, self.iterations - self.best_at)

    cdef bint restart_is_due(self, Score score) noexcept nogil:
        self.pass_length += 1
        if better(score, self.pass_best):
            self.pass_best = score
            self.pass_best_at = self.pass_length
        if self.restarts != ADAPTIVE:
            return self.pass_length == self.restarts
        self.repeats += not better(score, self.previous) and not better(self.previous, score)
        self.previous = score
        if self.pass_length < self.patience():
            return False
        self.learn_from_pass()
        return True

    cdef double patience(self) noexcept nogil:
        cdef double length = LEAST_PATIENCE + max(OWN_AGE_FACTOR * self.pass_best_at, RIPE_AGE_FACTOR * self.ripe_age)
        if self.repeats > COARSE_REPEATS * self.pass_length:
            return max(length, COARSE_PATIENCE_AN_ELEMENT * self.domain.size)
        return length

    cdef void learn_from_pass(self) noexcept nogil:
        """If the best passes peak late, the next ones get longer; if early, shorter."""
        cdef int32_t rank = ELITE - 1
        if not better(self.pass_best, self.elite[rank]):
            return
        while rank and better(self.pass_best, self.elite[rank - 1]):
            self.elite[rank] = self.elite[rank - 1]
            rank -= 1
        self.elite[rank] = self.pass_best
        self.ripe_age += LEARNING_RATE * (self.pass_best_at - self.ripe_age)

    cdef void restart(self) noexcept nogil:
        self.pass_length = self.pass_best_at = self.repeats = 0
        self.pass_best = self.previous = no_solution()
        self.prioritizer.restart()
        if not self.is_broken_off():
            self.domain.first_order(self.order, &self.rng)
