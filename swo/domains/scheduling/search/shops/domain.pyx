"""The plain cycle for shops, which the other searches build on."""

from libc.stdint cimport int64_t, uint8_t
from libc.string cimport memcpy

from swo.arena cimport Arena, copy_out
from swo.budget cimport Budget
from swo.core cimport better
from swo.domains.scheduling.search.shops.shop cimport NONE
from swo.domains.scheduling.search.shops.tuning cimport RESTART_NOISE
from swo.rng cimport Rng, uniform


cdef class ShopDomain(CompiledDomain):
    def __init__(self, Shop shop, arrays, bounds):
        self.shop, self.size, self.cost_unit = shop, shop.size, arrays.cost
        self.lower_bound, self.infeasible = bounds.cost, bounds.infeasibility is not None
        self.builder, self.ranker = Builder(shop), Ranker(self.size)
        self.dispatcher = Dispatcher(self.builder)
        self.latest = self.builder.new_draft()
        self.kept = self.builder.new_draft()
        self.spare = self.builder.new_draft()
        self.stack = self.take_ints(shop.task_count)

    def kept_solution(self):
        """The sequence, the ways, what is left out, the starts and the ends."""
        return (
            copy_out(self.kept.sequence, self.size, "int32"),
            copy_out(self.kept.way, self.size, "int32"),
            copy_out(self.kept.is_out, self.shop.task_count, "uint8"),
            copy_out(self.kept.start, self.size, "int64"),
            copy_out(self.kept.end, self.size, "int64"),
        )

    def objective_of(self, cost):
        return self.cost_unit.amount(cost)

    def cost_of(self, objective):
        return self.cost_unit.count(objective)

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        cdef double noise = RESTART_NOISE * self.size * self.has_started
        cdef int32_t place
        for place in range(self.size):
            order[place] = self.shop.by_urgency[place]
            self.ranker.key[order[place]] = noise * uniform(rng) - place
        self.ranker.sort(order, self.size)
        self.has_started = True

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        """Then it tries leaving out all that has cost more than its rejection would."""
        cdef int32_t task, member
        cdef double trouble
        cdef bint has_left_out = False
        self.dispatcher.dispatch(order, &self.latest, budget)
        if self.shop.optional_count:
            self.builder.copy_decisions(&self.latest, &self.spare)
        for task in self.shop.optional[:self.shop.optional_count]:
            trouble = self.latest.trouble[task]
            for member in self.shop.members[self.shop.first_member[task]:self.shop.first_member[task + 1]]:
                trouble += self.latest.trouble[member]
            if trouble > self.shop.reject_fee[task]:
                self.builder.set_out(&self.spare, task, True, self.stack)
                has_left_out = True
        if has_left_out and better(self.builder.replay(&self.spare, budget), self.latest.score):
            self.latest, self.spare = self.spare, self.latest
        return self.latest.score

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        """A task answers for its own cost, and for that of all that waited for it."""
        cdef int32_t task, place
        memcpy(blame, self.latest.trouble, self.size * sizeof(double))
        for task in range(self.size, self.shop.task_count):
            if self.latest.cause[task] != NONE:
                blame[self.latest.cause[task]] += self.latest.trouble[task]
        for place in range(self.size - 1, -1, -1):
            task = self.latest.sequence[place]
            if self.latest.cause[task] != NONE:
                blame[self.latest.cause[task]] += blame[task]
        budget.work += 5 * self.size

    cdef void keep(self) noexcept nogil:
        self.builder.copy(&self.latest, &self.kept)

    cdef Score adopt(self, object solution) except *:
        return self.load(solution)

    cdef Score welcome(self, object kept) except *:
        return self.load(kept)

    cdef Score load(self, object kept) except *:
        sequence, ways, is_out, _, ends = kept
        cdef Arena scratch = Arena()
        cdef Budget unlimited = Budget()
        cdef const uint8_t* wanted_out = <uint8_t*>scratch.borrow(is_out, "uint8")
        cdef int32_t task, job
        memcpy(self.latest.sequence, scratch.borrow(sequence, "int32"), self.size * sizeof(int32_t))
        memcpy(self.latest.way, scratch.borrow(ways, "int32"), self.size * sizeof(int32_t))
        memcpy(self.latest.is_out, wanted_out, self.shop.task_count)
        memcpy(self.latest.aim, scratch.borrow(ends, "int64"), self.size * sizeof(int64_t))
        for task in range(self.size if self.shop.has_earliness else 0):
            job = self.shop.job_of[task]
            if not (self.shop.earliness_rate[task] or (job != NONE and self.shop.earliness_rate[job])):
                self.latest.aim[task] = 0
        for task in range(self.shop.task_count):
            if not wanted_out[task]:
                self.builder.set_out(&self.latest, task, False, self.stack)
        self.builder.replay(&self.latest, unlimited)
        if unlimited.stop == "interrupted":
            raise KeyboardInterrupt
        return self.latest.score

    cdef void sort_by_start(self, Draft* draft) noexcept nogil:
        cdef int32_t task
        for task in range(self.size):
            self.ranker.key[task] = -draft.start[task]
        self.ranker.sort(draft.sequence, self.size)
