"""The greedy scheduler of the paper's section 3.1."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX, int64_t

from swo.domains.scheduling.search.lines.audit cimport audit, fresh_price, is_audited
from swo.domains.scheduling.search.lines.insertion cimport Insertion, consider, no_insertion
from swo.domains.scheduling.search.lines.sequence cimport Line, duration_on, end_of, splice
from swo.rng cimport below

cdef int32_t TASKS_BETWEEN_POLLS = 16


@cython.final
cdef class Constructor(Arena):
    def __init__(self, Shop shop, bint prefers_slack, bint reuses_prefix):
        self.plant = shop.plant
        self.shop = shop
        self.prefers_slack = prefers_slack
        self.reuses_prefix = reuses_prefix
        self.last_order = self.take_ints(self.plant.task_count)
        self.last_places = <Place*>self.take(self.plant.task_count, sizeof(Place))

    cdef bint build(self, const int32_t* order, int32_t reach, bint optional, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t rank
        self.shop.clear()
        self.shop.price_strictly(0)
        self.shop.limit_look_back(reach + 1)
        for rank in range(self.plant.task_count):
            if rank % TASKS_BETWEEN_POLLS == TASKS_BETWEEN_POLLS - 1 and budget.spent() and reach != HURRIED:
                if optional:
                    self.remembered = 0
                    self.shop.limit_look_back(EVERYWHERE)
                    return False
                reach = HURRIED
                self.shop.limit_look_back(reach + 1)
            if rank >= self.remembered or order[rank] != self.last_order[rank]:
                self.remembered = 0
                self.last_order[rank] = order[rank]
                self.last_places[rank] = self.best_place(order[rank], reach, rng, budget)
            self.put(order[rank], self.last_places[rank], reach, budget)
        budget.work += self.shop.limit_look_back(EVERYWHERE)
        if self.reuses_prefix and reach == EVERYWHERE:
            self.remembered = self.plant.task_count
        return True

    cdef void complete(self, const int32_t* tasks, int32_t count, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t task, reach = EVERYWHERE
        self.shop.price_strictly(self.shop.makespan() if self.plant.makespan_rate else 0)
        for task in tasks[:count]:
            if budget.spent() and reach != HURRIED:
                reach = HURRIED
                self.shop.limit_look_back(reach + 1)
            self.put(task, self.best_place(task, reach, rng, budget), reach, budget)
        self.shop.limit_look_back(EVERYWHERE)

    cdef Place best_place(self, int32_t task, int32_t reach, Rng* rng, Budget budget) noexcept nogil:
        cdef Insertion best = no_insertion(INFINITY, self.prefers_slack or reach < EVERYWHERE)
        cdef int64_t first = self.plant.first_option[task]
        cdef int32_t options = <int32_t>(self.plant.first_option[task + 1] - first), rank, tried = 2 + reach // 2
        cdef int32_t number, soonest = self.soonest_line(task) if tried < options else -1
        cdef Line* line
        for rank in range(options):
            number = self.plant.option_line[first + rank]
            # The fastest lines and some others will do, unless they all break a rule. The last may be the bin.
            if 2 * rank >= tried and rank < options - 1 and number != soonest and best.price < self.shop.penalty:
                if tried < options and below(rng, options - tried // 2) >= tried // 2:
                    continue
            line = self.shop.lines + number
            budget.work += consider(self.plant, line, task, max(0, line.count - reach), line.count, &best, rng)
        cdef double before = fresh_price(self.shop)
        if is_audited(self.shop):
            self.shop.back_up(best.line)
            splice(best.line, best.after + 1, 0, &task, 1)
            audit(self.shop, before, best.price)
            self.shop.end_trial(False)
        return Place(best.line.rules.number, best.after + 1)

    cdef int32_t soonest_line(self, int32_t task) noexcept nogil:
        """Where the task would end first, setups and breaks aside. Trying it keeps the lines level."""
        cdef int64_t option, end, least = INT64_MAX
        cdef int32_t soonest = -1
        cdef const Line* line
        for option in range(self.plant.first_option[task], self.plant.first_option[task + 1]):
            line = self.shop.lines + self.plant.option_line[option]
            end = max(end_of(line), line.rules.opens) + duration_on(line, task)
            if end < least and not line.rules.is_bin:
                least, soonest = end, line.rules.number
        return soonest

    cdef void put(self, int32_t task, Place place, int32_t reach, Budget budget) noexcept nogil:
        cdef Line* line = self.shop.lines + place.line
        budget.work += splice(line, place.index, 0, &task, 1)
        # A new goal reprices every line, so in a hurry it rises in strides.
        if self.plant.makespan_rate and end_of(line) > self.shop.goal:
            budget.work += self.shop.price_strictly(end_of(line) + end_of(line) * (reach < EVERYWHERE) // 64)
