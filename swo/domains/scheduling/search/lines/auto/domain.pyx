"""method="auto": a first construction, and then turns of annealing and of breeding.

Breeding suits a plant with few kinds of line, and annealing any other. That favourite's turns grow longer and
longer. The other search gets short turns between them, which are less short while its best is the better one.
On a small plant, rounds of annealing stop growing, and the two then take equal turns.
Where tasks compete for windows, ejection chains run beside both.
"""

from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy

from swo.budget cimport Budget
from swo.core cimport Score, better, no_solution
from swo.domains.scheduling.search.lines.domain cimport LineScheduler
from swo.domains.scheduling.search.lines.auto.descent cimport Descent
from swo.domains.scheduling.search.lines.auto.moves cimport Moves
from swo.domains.scheduling.search.lines.schedule cimport Standing, ahead
from swo.domains.scheduling.search.lines.tuning cimport (
    FIRST_TURN_WORK, LAST_TURNS, LEADING_CHAINS, LEADING_SHARE, LEAST_TASKS_FOR_AN_OPENING,
    MOST_KINDS_TO_FAVOUR_BREEDING, MOST_TASKS_FOR_SHORT_ROUNDS, MOST_TASKS_TO_BREED, SHORT_ROUND, TRAILING_CHAINS,
    TRAILING_SHARE, TURN_GROWTH,
)

from swo.domains.scheduling.prepare.plants.forms import is_crowded
from swo.domains.scheduling.search.lines.auto.neighbors import find_neighbors


cdef class AutoScheduler(LineScheduler):
    def __init__(self, preparation):
        super().__init__(preparation)
        ingredients = preparation.ingredients
        self.slice_length = 2e6 + 2000.0 * self.size
        self.walk = Walk(self.schedule)
        cdef Descent descent = Descent(self.walk)
        if "repair" in ingredients:
            self.repair = Repair(self.walk, self.sacrifices, "ripples" in ingredients)
        moves = Moves(self.walk, find_neighbors(preparation.arrays)) if "moves" in ingredients else None
        self.annealer = Annealer(descent, moves, self.repair)
        if "breeding" in ingredients and self.size <= MOST_TASKS_TO_BREED:
            self.breeder = Breeder(descent, self.inserter)
            twins = preparation.arrays.next_twins[: preparation.arrays.line_count]
            kinds = sum([twin >= line for line, twin in enumerate(twins)])  # Each circle turns back once.
            self.favours_breeding = kinds <= MOST_KINDS_TO_FAVOUR_BREEDING
        if "chains" in ingredients and is_crowded(preparation.arrays):
            self.chains, self.chain_share = Chains(self.plant), LEADING_CHAINS

    cdef Score adopt(self, object solution) except *:
        self.has_start = True
        return LineScheduler.adopt(self, solution)

    cdef Score welcome(self, object kept) except *:
        """It sets the goal for the makespan, and the next round of annealing starts from it."""
        self.latest.save(self.schedule)
        self.load([kept[kept[:, 1] == line, 0] for line in range(self.plant.line_count)])
        self.walk.save_if_best()
        self.latest.restore(self.schedule)
        return self.walk.best.score(self.rows)

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        self.order_by_due_date(order)
        self.is_built = False
        if self.breeder is not None:
            self.breeder.finish_child()

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t rank
        if self.repair is not None:
            for rank in range(self.size):
                self.repair.rank[order[rank]] = rank
        if not self.is_built:
            if not self.has_start and not self.build_quickly(order, rng, budget):
                return no_solution()
            self.walk.refresh()
            budget.work += self.walk.work_done() * self.plant.has_breaks
            self.is_built, self.has_start, self.is_breeding = True, False, True
            self.turn_length, self.turn_left = FIRST_TURN_WORK * self.size / TURN_GROWTH, 0
        return no_solution()

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        if not self.is_built:
            return no_solution()
        if self.size >= LEAST_TASKS_FOR_AN_OPENING and not self.has_opened:  # A slice would keep it waiting.
            self.has_opened = True
            return self.walk.best.score(self.rows)
        cdef int64_t work = <int64_t>self.slice_length
        cdef double left = max(1.0, budget.work_left(work) - self.reserve)
        self.walk.work, self.walk.save_credit = 0, work // 5
        if self.chain_debt > 0:
            self.run_chains(left, rng, budget)
            return self.with_proofs(self.walk.best.score(self.rows), budget)
        left *= 1 - self.chain_share
        if self.size and not budget.spent():
            if self.turn_left <= 0:
                self.start_turn(left, rng, budget)
            if self.is_breeding:
                self.breeder.run(work, rng, budget)
            else:
                self.progress += (1 - self.progress) * min(1, work / min(left, self.turn_left))
                self.annealer.run(work, self.progress, rng, budget)
        self.turn_left -= self.walk.work_done()
        budget.work += self.walk.work
        self.chain_debt += self.chain_share * self.walk.work
        return self.with_proofs(self.walk.best.score(self.rows), budget)

    cdef void run_chains(self, double left, Rng* rng, Budget budget) noexcept nogil:
        """They get most of the work while the best schedule is theirs, or none is valid."""
        cdef Score best = self.walk.best.score(self.rows)
        cdef int64_t before = budget.work
        best.cost -= self.plant.makespan_rate * self.walk.best.makespan
        if not self.chains.count or (not best.violations and better(best, self.chains.best)):
            self.chain_share = TRAILING_CHAINS if self.chains.count else LEADING_CHAINS
            self.chains.start_from(self.walk.best)
            self.chains.has_news = self.chains.has_news and best.violations > 0
        if not best.violations and not self.plant.has_bin:
            self.chain_share = self.chain_debt = 0
            return
        self.chains.run(<int64_t>self.slice_length, budget.work / (budget.work + left), rng, budget)
        if self.chains.has_news:
            self.chain_share = LEADING_CHAINS if self.offer(self.chains.record) else TRAILING_CHAINS
            self.chains.has_news = False
        self.chain_debt -= (1 - self.chain_share) * (budget.work - before)

    cdef bint offer(self, Snapshot snapshot) noexcept nogil:
        """Returns whether it has become the best. The working schedule stays as it is."""
        cdef Standing before = self.walk.best.standing
        self.latest.save(self.schedule)
        snapshot.restore(self.schedule)
        self.walk.save_if_best()
        self.latest.restore(self.schedule)
        return ahead(self.walk.best.standing, before)

    cdef void start_turn(self, double left, Rng* rng, Budget budget) noexcept nogil:
        if not self.is_breeding:
            self.annealer.finish_round()
        elif self.breeder is not None:
            self.breeder.finish_child()
        self.is_breeding = not self.is_breeding and self.breeder is not None
        cdef bint has_short_rounds = not self.favours_breeding and self.size <= MOST_TASKS_FOR_SHORT_ROUNDS
        cdef double longest = SHORT_ROUND * self.size * self.size if has_short_rounds else INFINITY
        if self.is_breeding == self.favours_breeding:
            self.turn_length = min(TURN_GROWTH * self.turn_length, max(longest, self.turn_length))
            self.turn_left = INFINITY if left < min(LAST_TURNS * self.turn_length, 2 * longest) else self.turn_length
        elif self.turn_length >= longest:
            self.turn_left = self.turn_length
        else:
            self.turn_left = self.turn_length * (LEADING_SHARE if self.favourite_trails() else TRAILING_SHARE)
        if not self.is_breeding:
            self.progress = 0
            self.annealer.start_round(min(left, self.turn_left), rng, budget)

    cdef bint favourite_trails(self) noexcept nogil:
        if self.favours_breeding:
            return ahead(self.annealer.record, self.breeder.record)
        return ahead(self.breeder.record, self.annealer.record)

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        LineScheduler.analyze(self, blame, budget)
        if self.repair is not None:
            memcpy(self.repair.blame, blame, self.size * sizeof(double))
