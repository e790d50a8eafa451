"""method="auto" for any shop: simulated annealing over the sequence, the ways and the rejections.

Most moves start from blame: they pick a cost, follow its waits back, and change a task on the way. The search cools in
epochs. They grow longer, and the last takes all that is left. Where jobs have costs, each opens with whole jobs.
"""

from libc.math cimport log, pow
from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.budget cimport Budget
from swo.core cimport Score, better, no_solution
from swo.domains.scheduling.search.shops.aims cimport change_aims
from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.domain cimport ShopDomain
from swo.domains.scheduling.search.shops.job_order cimport JobOrder
from swo.domains.scheduling.search.shops.shop cimport NONE, Link, is_strict
from swo.domains.scheduling.search.shops.graphs.swaps cimport Swaps
from swo.domains.scheduling.search.shops.tuning cimport (
    AIMING, BLAMED, COLDEST, FIRST_EPOCH, GROWTH, HOTTEST, ORDERING, REACH, SLICE_WORK,
)
from swo.rng cimport Rng, below, uniform

from swo.domains.scheduling.prepare.shops.forms import has_only_lines


cdef inline double _heat(double progress) noexcept nogil:
    return HOTTEST * pow(COLDEST / HOTTEST, progress)


cdef class AnnealingDomain(ShopDomain):
    cdef Swaps swaps
    cdef JobOrder job_order
    cdef double ordering  # the share of an epoch that goes to it
    cdef Draft current
    cdef Draft best
    cdef uint8_t* is_carried
    cdef double epoch_length  # in work
    cdef double progress
    cdef double epoch_left
    cdef double[2] usual_rise  # of the cost, and of the violations

    def __init__(self, shop, arrays, bounds):
        super().__init__(shop, arrays, bounds)
        self.current = self.builder.new_draft()
        self.best = self.builder.new_draft()
        self.job_order = JobOrder(self.dispatcher)
        job_rates = arrays.tardiness_rate + arrays.flow_rate + arrays.late_fee
        self.ordering = ORDERING if job_rates[self.size:].any() else 0
        self.is_carried = self.take_bytes(self.size)
        self.swaps = Swaps(shop, arrays) if arrays.derived(has_only_lines) else None
        self.epoch_length, self.progress = 80.0 * FIRST_EPOCH * self.size * self.size / GROWTH, 1

    cdef Score welcome(self, object kept) except *:
        return self.note(ShopDomain.welcome(self, kept))

    cdef Score adopt(self, object solution) except *:
        return self.note(ShopDomain.adopt(self, solution))

    cdef Score note(self, Score score) noexcept nogil:
        if better(score, self.best.score):
            self.builder.copy(&self.latest, &self.best)
        if better(score, self.current.score):
            self.builder.copy(&self.latest, &self.current)
        return score

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t before = budget.work, length = max(SLICE_WORK, 1000 * <int64_t>self.size)
        cdef double left = budget.work_left(length)
        cdef Score found
        self.note(score)
        if self.progress >= 1:
            self.epoch_length = max(GROWTH * self.epoch_length, 10.0 * length)
            self.epoch_left, self.progress = left if left < 3 * self.epoch_length else self.epoch_length, 0
            self.builder.copy(&self.best, &self.current)
            if self.ordering and not self.shop.optional_count and self.dispatcher.is_eager:
                self.current.score = no_solution()
        self.sort_by_start(&self.current)
        cdef double heat = _heat((self.progress - self.ordering) / (1 - self.ordering))
        while budget.work < before + length and not self.is_done(budget):
            if self.progress < self.ordering:
                found = self.job_order.step(_heat(self.progress / self.ordering), &self.spare, rng, budget)
                if better(found, self.current.score):
                    self.accept()
            elif self.swaps is None:
                self.step(heat, rng, budget)
            else:
                self.swap_until(before + length, heat, rng, budget)
        self.progress += (1 - self.progress) * (budget.work - before) / max(1, min(left, self.epoch_left))
        self.epoch_left -= budget.work - before
        if better(self.best.score, score):
            self.builder.copy(&self.best, &self.latest)
        return self.latest.score

    cdef bint is_done(self, Budget budget) noexcept nogil:
        cdef Score best = self.best.score
        return (not best.violations and best.cost <= max(self.lower_bound, budget.target_cost)) or budget.spent()

    cdef void swap_until(self, int64_t work, double heat, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t least = self.best.score.cost
        self.swaps.load(&self.current)
        while budget.work + self.swaps.graph.work < work and least > self.lower_bound:
            self.swaps.step(heat, rng)
            if self.swaps.cost < least:
                least = self.swaps.cost
                self.swaps.store(&self.best)
        budget.work += self.swaps.graph.work
        self.swaps.graph.work = 0
        if least < self.best.score.cost:
            self.builder.replay(&self.best, budget)
        self.swaps.store(&self.current)
        self.builder.replay(&self.current, budget)

    cdef void step(self, double heat, Rng* rng, Budget budget) noexcept nogil:
        self.builder.copy_decisions(&self.current, &self.spare)
        budget.work += 100 + 3 * self.size
        if not self.move(rng):
            return
        while below(rng, 8) == 0:
            self.move(rng)
        cdef Score score = self.builder.replay(&self.spare, budget)
        cdef bint breaks = score.violations != self.current.score.violations
        cdef Score old = self.current.score
        cdef double rise = score.violations - old.violations if breaks else score.cost - old.cost
        cdef double* usual = self.usual_rise + breaks
        if rise > 0:
            usual[0] += (min(rise, 10 * usual[0]) - usual[0]) / 100 if usual[0] else rise
            if rise > -heat * usual[0] * log(1 - uniform(rng)):
                return
        self.accept()

    cdef void accept(self) noexcept nogil:
        self.current, self.spare = self.spare, self.current
        if better(self.current.score, self.best.score):
            self.builder.copy(&self.current, &self.best)

    cdef bint move(self, Rng* rng) noexcept nogil:
        """Changes the decisions of the spare draft, unless it says that it has not."""
        cdef int32_t task, other, place
        if self.shop.optional_count and below(rng, 8) == 0:
            task = self.shop.optional[below(rng, self.shop.optional_count)]
            self.builder.set_out(&self.spare, task, not self.spare.is_out[task], self.stack)
            return True
        if self.shop.has_earliness and uniform(rng) < AIMING:
            return change_aims(self.shop, &self.current, &self.spare, rng)
        task = self.blamed_task(rng) if uniform(rng) < BLAMED else below(rng, self.size)
        if self.shop.has_earliness and below(rng, 4) == 0:
            self.spare.aim[task] = self.shop.usual_aim[task] * below(rng, 2)
        cdef int32_t first = self.shop.first_way[task], count = self.shop.first_way[task + 1] - first
        cdef bint has_new_way = count > 1 and below(rng, 5) < 2
        if has_new_way:
            self.spare.way[task] = first + (self.spare.way[task] - first + 1 + below(rng, count - 1)) % count
            if below(rng, 2):
                return True
        place, other = self.place_of(task), self.current.cause[task]
        if has_new_way or other == NONE or self.is_predecessor(other, task) or below(rng, 8) == 0:
            other = min(REACH, self.size) if below(rng, 4) else self.size
            other = min(max(place + below(rng, 2 * other + 1) - other, 0), self.size - 1)
            return self.shift(place, other) or has_new_way
        while below(rng, 3) == 0 and self.current.cause[other] != NONE:
            other = self.current.cause[other]
        other = self.place_of(other)
        return self.shift(place, other) if below(rng, 2) else self.shift(other, place)

    cdef int32_t blamed_task(self, Rng* rng) noexcept nogil:
        """One on the way to a cost, which is drawn by its size. A task that has a choice is preferred."""
        cdef double total = 0
        cdef int32_t task = 0, count = 0, cause
        for task in range(self.shop.task_count):
            total += self.current.trouble[task]
        total *= uniform(rng)
        for task in range(self.shop.task_count):
            total -= self.current.trouble[task]
            if total < 0:
                break
        if task >= self.size:
            task = self.current.cause[task]
        while task != NONE:
            cause = self.current.cause[task]
            self.stack[count] = task
            count += (
                self.shop.first_way[task + 1] - self.shop.first_way[task] > 1
                or (cause != NONE and not self.is_predecessor(cause, task))
            )
            task = cause
        return self.stack[below(rng, count)] if count else below(rng, self.size)

    cdef inline bint is_predecessor(self, int32_t other, int32_t task) noexcept nogil:
        cdef int32_t index
        for index in range(self.shop.first_in[task], self.shop.first_in[task + 1]):
            if self.shop.links_in[index].before == other and is_strict(self.shop.links_in + index):
                return True
        return False

    cdef inline int32_t place_of(self, int32_t task) noexcept nogil:
        cdef int32_t place = 0
        while self.spare.sequence[place] != task:
            place += 1
        return place

    cdef bint shift(self, int32_t source, int32_t target) noexcept nogil:
        """Carries a task past the target, with those on the way that its links do not let it pass."""
        cdef int32_t* sequence = self.spare.sequence
        cdef bint is_later = target > source
        cdef const int32_t* first = self.shop.first_in if is_later else self.shop.first_out
        cdef const Link* links = self.shop.links_in if is_later else self.shop.links_out
        cdef int32_t index, task, step = 1 if is_later else -1, place = source, free = source, count = 0
        while place != target + step:
            task = sequence[place]
            self.is_carried[task] = place == source
            for index in range(first[task], first[task + 1]):
                if is_strict(links + index):
                    self.is_carried[task] |= self.is_carried[links[index].before if is_later else links[index].after]
            if self.is_carried[task]:
                self.stack[count] = task
                count += 1
            else:
                sequence[free] = task
                free += step
            place += step
        for index in range(count):
            sequence[free + index * step], self.is_carried[self.stack[index]] = self.stack[index], False
        return free != source
