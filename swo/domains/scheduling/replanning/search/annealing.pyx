"""Simulated annealing from the old plan, with a price on each move from it.

It first settles what the plant forces: the fewest faults, then the fewest moves over the cap, then the fewest frozen
tasks that give way. Those are its limits from then on. It may break them for a while, at a price that rises until
they hold again. Of two plans that cost the same, the one with fewer moves is the better.
"""

cimport cython
from libc.math cimport log, pow
from libc.stdint cimport INT64_MIN, int32_t, int64_t

from swo.arena cimport copy_out
from swo.budget cimport Budget
from swo.core cimport CompiledDomain, Score, no_solution
from swo.domains.scheduling.replanning.search.steps cimport Survey, survey_draft, take_step, undo
from swo.domains.scheduling.replanning.search.timer cimport Timer, Version
from swo.domains.scheduling.replanning.search.tuning cimport (
    COLDEST, CUT_DOWN_BY, FIRST_EPOCH, GROWTH, HEAT_STEP, HOTTEST, LAST_MOVE_PRICE, LEAST_PATIENCE, MOST_EXCESS,
    MOVE_PRICE, OFFER_HEAT, OFFER_SHARE, PATIENCE, PRICE_STEP, REVIEWS_ASTRAY, SETTLING_HEAT, SETTLING_SHARE,
    SLICE_WORK, STEPS_A_REVIEW, THINNING_SLICES, WARM,
)
from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.shop cimport NONE, Shop
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng, below, uniform


@cython.final
cdef class Replanner(CompiledDomain):
    cdef Timer timer
    cdef Shop shop
    cdef Ranker ranker
    cdef Survey survey      # of the current version
    cdef object cost_unit
    cdef Version best
    cdef Version current
    cdef Version spare
    cdef Version aside      # the current, while the best is trimmed
    cdef Version start      # the best when it was settled
    cdef Version offer      # from a search that counted no moves
    cdef bint has_offer
    cdef bint is_settled
    cdef bint is_trimmed    # no move of the best can be put back for free
    cdef int32_t cap
    cdef int32_t leeway      # moves over the cap at the start of this epoch, which it gives up one by one
    cdef int32_t thaw_cap
    cdef int32_t few         # moves, which it tries to do with, unless the plant forces more
    cdef int64_t cost_limit  # or 0. Below it, fewer moves beat a lower cost

    cdef double heat
    cdef double first_heat  # of the epoch, as a share of the usual rise
    cdef double usual_rise
    cdef double move_price
    cdef int32_t astray  # reviews since the cost was last below its limit
    cdef double excess_price
    cdef double fault_price
    cdef int32_t epoch
    cdef double epoch_length  # in work
    cdef double epoch_left
    cdef double progress

    def __init__(self, layout, max_moves, aim):
        cdef Timer timer = Timer(layout)
        self.timer, self.shop, self.size, self.cost_unit = timer, timer.shop, timer.size, layout.cost
        self.infeasible = layout.infeasibility is not None
        if layout.lower_bound is not None:
            self.lower_bound = layout.lower_bound
        self.cap = self.size if max_moves is None else min(max_moves, self.size)
        self.few = self.cap if aim.few_moves is None else min(aim.few_moves, self.cap)
        if aim.most_cost is not None and self.cost_unit.count(aim.most_cost) < 2**62 // (self.size + 2):
            self.cost_limit = self.cost_unit.count(aim.most_cost) + 1
            self.lower_bound += self.few * self.cost_limit * (layout.lower_bound is not None)
        self.ranker = Ranker(self.size)
        self.survey.stays, self.survey.has_setups = self.take_bytes(self.size), layout.arrays.has_setups
        self.survey.adrift, self.survey.undone = self.take_ints(self.size), self.take_ints(self.size)
        self.survey.trouble_until = self.take_doubles(self.shop.task_count)
        self.survey.scratch.stack = self.take_ints(self.shop.task_count)
        self.survey.scratch.task_marks = self.take_longs(self.size)
        self.survey.scratch.line_marks = self.take_longs(self.shop.machine_count)
        self.best, self.current, self.spare = timer.new_version(), timer.new_version(), timer.new_version()
        self.aside, self.start, self.offer = timer.new_version(), timer.new_version(), timer.new_version()
        self.read(layout.old_decisions, &self.best)
        timer.copy(&self.best, &self.current)
        self.epoch_length, self.progress = 25.0 * FIRST_EPOCH * self.size * self.size / GROWTH, 1
        self.excess_price, self.fault_price, self.move_price = 1, 1, MOVE_PRICE

    def kept_solution(self):
        """The sequence, the ways, what is left out, the starts, the ends and the moves."""
        cdef const Draft* draft = &self.best.draft
        return (
            copy_out(draft.sequence, self.size, "int32"),
            copy_out(draft.way, self.size, "int32"),
            copy_out(draft.is_out, self.shop.task_count, "uint8"),
            copy_out(draft.start, self.size, "int64"),
            copy_out(draft.end, self.size, "int64"),
            self.best.moves,
        )

    def objective_of(self, cost):
        return self.cost_unit.amount(cost % self.cost_limit if self.cost_limit else cost)

    def cost_of(self, objective):
        return self.cost_unit.count(objective)

    cdef void read(self, object decisions, Version* version) except *:
        cdef Budget unlimited = Budget()
        self.timer.load(decisions, version, unlimited)
        if unlimited.stop == "interrupted":
            raise KeyboardInterrupt

    cdef Score adopt(self, object solution) except *:
        """The decisions of an earlier run, which has settled the limits if they are valid, and those of an offer."""
        earlier, offer = solution
        if earlier is not None:
            self.read(earlier, &self.current)
            if not self.current.draft.score.violations:
                self.timer.copy(&self.current, &self.best)
                self.set_limits()
        if self.cost_limit and (not self.is_settled or self.best.draft.score.cost >= self.cost_limit):
            self.cost_limit, self.lower_bound = 0, INT64_MIN  # Timed again, that run's plan has come out worse.
        if offer is not None:
            self.read(offer, &self.offer)
            self.has_offer = True
        return self.best_score() if self.is_settled else no_solution()

    cdef Score welcome(self, object kept) except *:
        self.read(kept, &self.spare)
        if not self.is_settled or not self.note(&self.spare):
            return no_solution()
        return self.best_score()

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        return self.best_score()

    cdef inline Score best_score(self) noexcept nogil:
        return Score(self.best.draft.score.violations, self.price_of(&self.best))

    cdef inline int64_t price_of(self, const Version* version) noexcept nogil:
        return version.draft.score.cost + self.cost_limit * max(version.moves, self.few)

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        cdef int32_t task
        for task in range(self.size):
            blame[task] = max(0, self.best.draft.trouble[task])
        for task in range(self.size, self.shop.task_count):
            if self.best.draft.cause[task] != NONE:
                blame[self.best.draft.cause[task]] += max(0, self.best.draft.trouble[task])

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t length = max(SLICE_WORK, 2000 * <int64_t>self.size)
        if self.timer.past_count == self.size:
            self.lower_bound, self.infeasible = score.cost, score.violations
            return score
        if not self.is_settled:
            self.settle(rng, budget.work_left(length), budget)
        if self.is_settled and self.has_offer:
            self.take_offer(length, budget)
        if self.is_settled and self.cost_limit and self.best.moves > self.few:
            self.thin(length, rng, budget)
        elif self.is_settled and not self.is_at_bound():
            self.anneal(length, rng, budget)
        if self.is_settled and self.is_at_bound():
            self.shed_moves(rng, budget)
        return self.best_score()

    # The limits.

    cdef void settle(self, Rng* own, double work_left, Budget budget) noexcept nogil:
        """Its first try draws the same numbers in every worker, so that all come to the same limits."""
        cdef Rng shared = Rng(0)
        cdef Rng* rng = own if self.epoch else &shared
        cdef int64_t idle = 0, patience = max(LEAST_PATIENCE, PATIENCE * (self.size - self.timer.past_count))
        cdef double least = self.breach(&self.best), until = budget.work + SETTLING_SHARE * work_left
        self.epoch += 1
        self.go_to(&self.best)
        while least and idle < patience and not self.infeasible and not budget.spent():
            if budget.work > until and not self.best.draft.score.violations:
                break
            self.heat = COLDEST * self.usual_rise
            self.take_steps(rng, budget)
            idle = 0 if self.breach(&self.best) < least else idle + STEPS_A_REVIEW
            least = self.breach(&self.best)
        if not self.best.draft.score.violations:
            self.set_limits()
            self.trim(budget)

    cdef void set_limits(self) noexcept nogil:
        self.cap, self.thaw_cap, self.is_settled = max(self.few, self.best.moves), self.best.thawed, True
        self.epoch = 0
        self.timer.copy(&self.best, &self.start)

    cdef inline double breach(self, const Version* version) noexcept nogil:
        """Of the limits, while they are settled: each kind outweighs the next."""
        cdef double faults = version.draft.score.violations
        faults = 4 * (1 + faults / self.shop.forbidden_size) if faults else 0
        return (faults + max(0, version.moves - self.cap)) * (1 + self.timer.frozen_count) + version.thawed

    cdef inline double faults_in(self, const Version* version) noexcept nogil:
        cdef double faults = version.draft.score.violations
        return (1 + faults / self.shop.forbidden_size if faults else 0) + max(0, version.thawed - self.thaw_cap)

    cdef bint note(self, const Version* version) noexcept nogil:
        """Whether it is the new best."""
        cdef const Version* best = &self.best
        cdef int64_t ahead = best.draft.score.violations - version.draft.score.violations
        if self.cost_limit and version.draft.score.cost >= self.cost_limit:
            return False
        ahead = ahead or (0 if self.cost_limit else max(best.moves, self.cap) - max(version.moves, self.cap))
        ahead = ahead or max(best.thawed, self.thaw_cap) - max(version.thawed, self.thaw_cap)
        ahead = ahead or self.price_of(best) - self.price_of(version)
        ahead = ahead or best.moves + best.switches + best.thawed - version.moves - version.switches - version.thawed
        if ahead > 0:
            self.timer.copy(version, &self.best)
            self.is_trimmed = False
        return ahead > 0

    cdef inline bint is_at_bound(self) noexcept nogil:
        return self.price_of(&self.best) <= self.lower_bound

    # The search.

    cdef void take_offer(self, int64_t length, Budget budget) noexcept nogil:
        """One that is cheaper but over the cap starts an epoch. Cutting it down finds what adding moves does not."""
        cdef const Score* score = &self.offer.draft.score
        self.has_offer = False
        if self.note(&self.offer) or self.cost_limit or score.violations or score.cost >= self.best.draft.score.cost:
            return
        self.go_to(&self.offer)
        self.leeway, self.progress, self.first_heat = max(0, self.offer.moves - self.cap), 0, OFFER_HEAT
        self.epoch_left = OFFER_SHARE * min(budget.work_left(length), THINNING_SLICES * length)

    cdef inline int32_t present_cap(self) noexcept nogil:
        return self.cap + <int32_t>(self.leeway * max(0, 1 - self.progress / CUT_DOWN_BY))

    cdef void anneal(self, int64_t length, Rng* rng, Budget budget) noexcept nogil:
        """Epochs grow longer, and the last takes all that is left. Every other one leaves the best behind."""
        cdef int64_t before = budget.work
        cdef double left = budget.work_left(length)
        cdef bint is_afresh
        if self.progress >= 1:
            self.epoch_length = max(GROWTH * self.epoch_length, 5.0 * length)
            self.epoch_left, self.progress = left if left < 2 * self.epoch_length else self.epoch_length, 0
            is_afresh, self.leeway = self.epoch % 2 and left > self.epoch_left, 0
            self.first_heat = HOTTEST if is_afresh else WARM
            self.go_to(&self.start if is_afresh else &self.best)
            self.epoch += 1
        while budget.work < before + length and not self.is_at_bound() and not budget.spent():
            self.heat = self.usual_rise * self.first_heat * pow(COLDEST / self.first_heat, self.progress)
            self.take_steps(rng, budget)
        self.trim(budget)
        self.progress += (1 - self.progress) * (budget.work - before) / max(1, min(left, self.epoch_left))
        self.epoch_left -= budget.work - before

    cdef void thin(self, int64_t length, Rng* rng, Budget budget) noexcept nogil:
        """Moves grow dearer, and the heat is whatever holds the cost near its limit."""
        cdef int64_t before = budget.work
        cdef double left = min(budget.work_left(length), THINNING_SLICES * length)
        if self.progress >= 0.99:
            self.progress = 0
            self.go_to(&self.best)
        self.cap, self.move_price = self.size, MOVE_PRICE * pow(LAST_MOVE_PRICE / MOVE_PRICE, self.progress)
        while budget.work < before + length and self.best.moves > self.few and not budget.spent():
            if self.current.draft.score.cost < self.cost_limit:
                self.heat, self.astray = min(max(self.heat * HEAT_STEP, 1e-4 * self.usual_rise), self.usual_rise), 0
            else:
                self.heat, self.astray = self.heat / HEAT_STEP, self.astray + 1
            if self.astray > REVIEWS_ASTRAY:
                self.go_to(&self.best)
            self.take_steps(rng, budget)
        self.trim(budget)
        self.progress += (1 - self.progress) * min(1, (budget.work - before) / left)
        if self.best.moves <= self.few:
            self.cap, self.move_price, self.progress = self.few, MOVE_PRICE, 1
            self.timer.copy(&self.best, &self.start)

    cdef void shed_moves(self, Rng* rng, Budget budget) noexcept nogil:
        """The cost can fall no further, and the run is about to end."""
        cdef int64_t idle = 0, patience = max(LEAST_PATIENCE, PATIENCE * (self.size - self.timer.past_count))
        cdef int32_t least = self.best.moves + self.best.switches
        self.trim(budget)
        while self.best.moves + self.best.switches and idle < patience and not budget.spent():
            if idle % (patience // 4) < STEPS_A_REVIEW:
                self.go_to(&self.best)
            self.heat = self.usual_rise * WARM * pow(COLDEST / WARM, <double>idle / patience)
            self.take_steps(rng, budget)
            idle = 0 if self.best.moves + self.best.switches < least else idle + STEPS_A_REVIEW
            least = self.best.moves + self.best.switches
        self.trim(budget)

    cdef void trim(self, Budget budget) noexcept nogil:
        """Puts back each move of the best that gains nothing. The search then goes on where it was."""
        cdef int32_t side, index = 0, idle = 0
        cdef int64_t until = budget.work + 50 * SLICE_WORK
        if self.is_trimmed:
            return
        self.timer.copy(&self.current, &self.aside)
        self.go_to(&self.best)
        while idle < self.survey.moved_count and not (budget.work > until and budget.spent()):
            index, idle = (index + 1) % self.survey.moved_count, idle + 1
            for side in range(-1, 2):
                self.timer.copy(&self.current, &self.spare)
                undo(self.timer, &self.spare.draft, &self.survey, self.survey.adrift[index], side, 1)
                self.timer.count_moves(&self.spare)
                self.timer.time(&self.spare, budget)
                if self.note(&self.spare):
                    self.accept()
                    idle = 0
                    break
        self.is_trimmed = True
        self.go_to(&self.aside)

    cdef void go_to(self, const Version* version) noexcept nogil:
        self.timer.copy(version, &self.spare)
        self.timer.count_moves(&self.spare)
        self.accept()

    cdef void take_steps(self, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t task, past = self.timer.past_count
        cdef int64_t until = budget.work + SLICE_WORK
        for _ in range(STEPS_A_REVIEW):
            self.step(rng, budget)
            if budget.work > until:
                break
        self.excess_price = _adapted(self.excess_price, self.current.moves > self.present_cap())
        self.fault_price = _adapted(self.fault_price, self.faults_in(&self.current) > 0)
        # Tasks that are near in time have to be near in the sequence.
        self.timer.copy(&self.current, &self.spare)
        for task in range(self.size):
            self.ranker.key[task] = -self.spare.draft.start[task]
        self.ranker.sort(self.spare.draft.sequence + past, self.size - past)
        self.timer.count_moves(&self.spare)
        self.timer.time(&self.spare, budget)
        if self.is_accepted(rng):
            self.accept()
            self.note(&self.current)

    cdef void step(self, Rng* rng, Budget budget) noexcept nogil:
        cdef bint is_at_cap = self.current.moves >= self.present_cap()
        self.timer.copy(&self.current, &self.spare)
        budget.work += 150 + 5 * self.size
        while True:
            take_step(self.timer, &self.current.draft, &self.spare.draft, &self.survey, is_at_cap, rng)
            if below(rng, 8):
                break
        self.timer.count_moves(&self.spare)
        cdef bint is_valid = not self.current.draft.score.violations
        if is_valid and self.spare.moves > max(self.current.moves, self.present_cap() + MOST_EXCESS):
            return
        self.timer.time(&self.spare, budget)
        self.note(&self.spare)
        if self.is_accepted(rng):
            self.accept()

    cdef bint is_accepted(self, Rng* rng) noexcept nogil:
        cdef const Version* new = &self.spare
        cdef const Version* old = &self.current
        cdef double rise = new.draft.score.cost - old.draft.score.cost, chance = -log(1 - uniform(rng))
        if rise > 0:
            self.usual_rise += (min(rise, 3 * self.usual_rise) - self.usual_rise) / 500 if self.usual_rise else rise
        if not self.is_settled and self.breach(new) != self.breach(old):
            return self.breach(new) - self.breach(old) < SETTLING_HEAT * chance
        rise = rise / self.heat if self.heat else rise * 1e9
        rise += self.move_price * (new.moves + new.switches - old.moves - old.switches)
        if self.is_settled:
            rise += self.excess_price * (max(new.moves, self.present_cap()) - max(old.moves, self.present_cap()))
            rise += self.fault_price * (self.faults_in(new) - self.faults_in(old))
        return rise < chance

    cdef void accept(self) noexcept nogil:
        """The spare, whose moves were the last to be counted."""
        self.current, self.spare = self.spare, self.current
        survey_draft(self.timer, &self.current.draft, &self.survey)


cdef inline double _adapted(double price, bint is_broken) noexcept nogil:
    return min(max(price * PRICE_STEP if is_broken else price / PRICE_STEP, 0.5), 1e12)
