"""Ejection chains: a task takes the place of others, which look for places in turn, until the outcome is accepted.

A task that has had to eject others earns blame, and later chains go round it. That is the squeaky wheel, in the form
that Nagata and Bräysy (2009) gave it for vehicle routes.
"""

cimport cython
from libc.math cimport INFINITY, log, pow

from swo.core cimport better, no_solution
from swo.domains.scheduling.search.floor cimport Rules
from swo.domains.scheduling.search.lines.ejection.bookings cimport (
    Booking, Diary, end_after, last_ending_by, setup_time,
)
from swo.domains.scheduling.search.lines.tuning cimport (
    CHAINS_TO_FORGET, CHANCES_A_STEP, EJECTION_BLAME, EJECTION_NOISE, FIRST_CHAIN_HEAT, FROM_THE_BIN, LAST_CHAIN_HEAT,
    LENGTH_RELIEF, PLACES_A_CHANCE, UNIT_OF_FEES,
)
from swo.rng cimport below, uniform

cdef int32_t CHAINS_BETWEEN_POLLS = 32


@cython.final
cdef class Chains(Arena):
    def __init__(self, Plant plant):
        cdef const Rules* bin = plant.rules + plant.line_count - 1
        cdef int32_t task, optional = 0
        cdef int64_t dearest = 0
        cdef Claim* claim
        self.plant, self.bookings, self.record, self.best = plant, Bookings(plant), Snapshot(plant), no_solution()
        self.claims = <Claim*>self.take(plant.task_count, sizeof(Claim))
        self.left_out = self.take_ints(plant.task_count)
        for task in range(plant.task_count):
            claim = self.claims + task
            claim.must_run = not plant.has_bin or bin.durations[<int64_t>task * plant.line_count] < 0
            claim.fee = 0 if claim.must_run else bin.fees[<int64_t>task * plant.line_count]
            self.unit += claim.fee
            optional, dearest = optional + (not claim.must_run), max(dearest, claim.fee)
        self.unit = UNIT_OF_FEES * self.unit / optional if dearest else plant.most_cost + 1
        for task in range(plant.task_count):
            claim = self.claims + task
            claim.weight = 1 + (2.0 * dearest if claim.must_run else claim.fee) / self.unit
            claim.weight -= LENGTH_RELIEF * (min(2, <double>plant.shortest_duration(task) / plant.typical_duration) - 1)

    cdef void start_from(self, Snapshot snapshot) noexcept nogil:
        cdef int32_t number, task
        cdef const Chance* chance
        cdef const Booking* last
        cdef Diary* diary
        cdef const int64_t* firsts = self.bookings.first_chance
        cdef int64_t setup
        self.bookings.clear()
        for number in range(self.plant.line_count - self.plant.has_bin):
            diary = self.bookings.diaries + number
            for task in snapshot.tasks[snapshot.first[number]:snapshot.first[number + 1]]:
                last = diary.bookings + diary.count
                setup = setup_time(diary.rules, last.family, self.plant.jobs[task].family)
                for chance in self.bookings.chances[firsts[task]:firsts[task + 1]]:
                    if chance.line == number and setup >= 0 and end_after(chance, last.end, setup) <= chance.latest:
                        self.bookings.splice(diary, diary.count + 1, 0, &chance, 1)
                        break
        self.left_count, self.penalty = 0, Score(0, 0)
        for task in range(self.plant.task_count):
            if not self.bookings.held[task]:
                self.count_out(task, 1)
                self.leave_out(task)
        self.note_best()

    cdef void run(self, int64_t work, double progress, Rng* rng, Budget budget) noexcept nogil:
        cdef double temperature = self.unit * FIRST_CHAIN_HEAT * pow(LAST_CHAIN_HEAT / FIRST_CHAIN_HEAT, progress)
        cdef int64_t saved_at = -work
        cdef int32_t task
        cdef Claim* claim
        while self.bookings.work < work and (self.count % CHAINS_BETWEEN_POLLS or not budget.spent()):
            task = below(rng, self.plant.task_count)
            if self.left_count and uniform(rng) < FROM_THE_BIN:
                task = self.left_out[below(rng, self.left_count)]
            self.chain(task, -temperature * log(1 - uniform(rng)), rng)
            if self.count % self.plant.task_count == 0:
                for claim in self.claims[:self.plant.task_count]:
                    claim.blame *= 1 - 1 / CHAINS_TO_FORGET
            if self.bookings.work > saved_at + 20 * self.plant.task_count - 20_000 and better(self.score(), self.best):
                saved_at = self.bookings.work  # Saving a large schedule at each small gain would take all the time.
                self.note_best()
        self.note_best()
        budget.work += self.bookings.work
        self.bookings.work = 0

    cdef inline Score score(self) noexcept nogil:
        return Score(self.penalty.violations, self.penalty.cost + self.bookings.cost)

    cdef void chain(self, int32_t first, double allowance, Rng* rng) noexcept nogil:
        """It ends once leaving out the tasks in hand is good enough. If it gets too long, all is taken back."""
        cdef Score before = self.score(), penalty = self.penalty, after
        cdef const Chance* held = self.bookings.held[first]
        cdef const Change* lifted = &self.changes[0] if held else NULL
        cdef int32_t rank, task, made = 0, hopeless = 0
        cdef bint is_valid = True
        cdef Opening opening
        self.count, self.hand[0], self.in_hand = self.count + 1, first, 1
        self.bookings.work += 100
        if held:
            made, rank = 1, self.bookings.index_of(first)
            is_valid = self.bookings.replace(&self.changes[0], self.bookings.diaries + held.line, rank, 1, NULL)
            self.count_out(first, 1)
        while is_valid and made < LONGEST_CHAIN and self.in_hand > hopeless:
            for rank in range(hopeless, self.in_hand - 1):  # The weightiest goes next.
                if self.claims[self.hand[rank]].weight > self.claims[self.hand[self.in_hand - 1]].weight:
                    self.hand[rank], self.hand[self.in_hand - 1] = self.hand[self.in_hand - 1], self.hand[rank]
            task = self.hand[self.in_hand - 1]
            opening, lifted = self.best_opening(task, lifted, rng), NULL
            if not opening.chance:
                self.hand[self.in_hand - 1], self.hand[hopeless] = self.hand[hopeless], task
                hopeless += 1
                continue
            is_valid = self.bookings.replace(
                &self.changes[made], self.bookings.diaries + opening.chance.line, opening.after + 1, opening.ejected,
                opening.chance,
            )
            self.in_hand, self.claims[task].placed = self.in_hand - 1, self.count
            self.claims[task].blame += EJECTION_BLAME * (opening.ejected > 0)
            self.count_out(task, -1)
            for rank in range(opening.ejected):
                self.hand[self.in_hand] = self.changes[made].removed[rank].task
                self.count_out(self.hand[self.in_hand], 1)
                self.in_hand += 1
            made, after = made + 1, self.score()
            if is_valid and after.violations <= before.violations and (
                after.violations < before.violations or after.cost - before.cost <= allowance
            ):
                if not held:
                    self.left_count -= 1
                    rank = self.claims[first].index
                    self.left_out[rank] = self.left_out[self.left_count]
                    self.claims[self.left_out[rank]].index = rank
                for task in self.hand[:self.in_hand]:
                    self.leave_out(task)
                return
        for rank in range(made - 1, -1, -1):
            self.bookings.take_back(&self.changes[rank])
        self.penalty = penalty

    cdef Opening best_opening(self, int32_t task, const Change* lifted, Rng* rng) noexcept nogil:
        """Among some of its chances, but not where it has just been lifted from."""
        cdef const Chance* chances = self.bookings.chances + self.bookings.first_chance[task]
        cdef int32_t count = <int32_t>(self.bookings.first_chance[task + 1] - self.bookings.first_chance[task])
        cdef int32_t barred, rank = below(rng, count)
        cdef Opening best = Opening(INFINITY, NULL, 0, 0)
        for _ in range(min(count, CHANCES_A_STEP)):
            rank = rank + 1 if rank + 1 < count else 0
            barred = lifted.first - 1 if lifted and lifted.diary.rules.number == chances[rank].line else -1
            self.consider(chances + rank, barred, &best, rng)
            if best.chance and not best.ejected and best.harm <= EJECTION_NOISE:
                break
        return best

    cdef inline void consider(self, const Chance* chance, int32_t barred, Opening* best, Rng* rng) noexcept nogil:
        """Its harm is that of the ejections, of the task's own cost, and of the time that goes to setups."""
        cdef const Diary* diary = self.bookings.diaries + chance.line
        cdef int32_t ejected, family = self.plant.jobs[chance.task].family
        cdef int32_t first = last_ending_by(diary, chance.soonest - chance.duration - <int64_t>self.plant.typical_setup)
        cdef const Booking* before = diary.bookings + first
        cdef const Booking* after
        cdef const Claim* claim
        cdef int64_t into, out_of, end, setups
        cdef double harm
        self.bookings.work += 25
        if diary.bookings[min(first + PLACES_A_CHANCE, diary.count + 1)].end < chance.latest:
            before += below(rng, last_ending_by(diary, chance.latest) - first - PLACES_A_CHANCE + 2)
        for before in before[:PLACES_A_CHANCE]:
            if before.end + chance.duration > chance.latest:
                break
            self.bookings.work += 20
            into, after = setup_time(diary.rules, before.family, family), before + 1
            end, harm, setups = end_after(chance, before.end, into), 0, into
            if into < 0 or end > chance.latest or before - diary.bookings == barred:
                continue
            for ejected in range(MOST_EJECTED + 1):
                setups -= after.lag - after.chance.duration
                out_of = setup_time(diary.rules, family, after.family)
                if out_of >= 0 and end_after(after.chance, end, out_of) <= after.latest:
                    harm += <double>(setups + out_of) / self.plant.typical_duration
                    if harm < best.harm:
                        harm += self.bookings.cost_of(chance, before.family, end) / self.unit
                        harm += EJECTION_NOISE * uniform(rng) - self.plant.jobs[chance.task].least / self.unit
                    if harm < best.harm:
                        best[0] = Opening(harm, chance, <int32_t>(before - diary.bookings), ejected)
                    break
                claim = self.claims + after.task
                harm += claim.weight + claim.blame
                if claim.placed == self.count or harm > best.harm + 1:
                    break
                after += 1

    cdef inline void count_out(self, int32_t task, int32_t sign) noexcept nogil:
        self.penalty.violations += sign * self.claims[task].must_run
        self.penalty.cost += sign * self.claims[task].fee

    cdef inline void leave_out(self, int32_t task) noexcept nogil:
        self.left_out[self.left_count], self.claims[task].index = task, self.left_count
        self.left_count += 1

    cdef void note_best(self) noexcept nogil:
        cdef int32_t number, index, saved = 0
        cdef const Diary* diary
        if not better(self.score(), self.best):
            return
        self.best = self.score()
        if self.best.violations:
            return
        for number in range(self.plant.line_count):
            diary = self.bookings.diaries + number
            for index in range(diary.count if diary.rules else self.left_count):
                self.record.tasks[saved] = diary.bookings[index + 1].task if diary.rules else self.left_out[index]
                saved += 1
            self.record.first[number + 1] = saved
        self.has_news = True
        self.bookings.work += 3 * saved
