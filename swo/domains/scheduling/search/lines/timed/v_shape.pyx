"""A start for tasks that share one line and one due date (Baker and Scudder, 1990).

On either side of that date they run by their ratio of length to weight, with the lowest nearest. So only each task's
side is open, and the cost is a sum over the pairs that share one. Annealing prices a change of side in constant time.
"""

cimport cython
from libc.string cimport memcpy

from swo.domains.scheduling.search.lines.thermostat cimport Thermostat, allowance, cool, note_rise
from swo.domains.scheduling.search.lines.tuning cimport FIRST_UPHILL_OF_SIDES, LAST_UPHILL_OF_SIDES
from swo.rng cimport below

cdef int32_t MOVES_BETWEEN_POLLS = 2000


cdef inline double clash(const double* weight, const double* length, int32_t one, int32_t other) noexcept nogil:
    return min(weight[one] * length[other], weight[other] * length[one])


@cython.final
cdef class VShape(Arena):
    def __init__(self, Plant plant):
        cdef int32_t task, size = plant.task_count
        self.plant, self.ranker = plant, Ranker(size)
        self.length, self.premium = self.take_doubles(size), self.take_doubles(size)
        self.early, self.late = self.take_doubles(size), self.take_doubles(size)
        self.is_early, self.best = self.take_bytes(size), self.take_bytes(size)
        for task in range(size):
            self.length[task] = plant.shortest_duration(task)
            self.early[task], self.late[task] = plant.earliness_rate[task], plant.tardiness_rate[task]

    cdef int64_t search(self, int32_t* order, double work, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t one, other, size = self.plant.task_count
        cdef int64_t begun = budget.work
        cdef double change, needed, cost = 0, least = 0
        cdef Thermostat thermostat = Thermostat(self.plant.steepest_rate, self.plant.most_cost, 0, 0, 0)
        self.room = self.plant.jobs.due - max(self.plant.jobs.earliest, self.plant.rules.calendar.available)
        for one in range(size):
            self.is_early[one], self.best[one], self.premium[one] = False, False, 0
            for other in range(size):
                self.premium[one] -= clash(self.late, self.length, one, other)
        while budget.work < begun + work and not budget.spent():
            cool(&thermostat, FIRST_UPHILL_OF_SIDES, LAST_UPHILL_OF_SIDES, (budget.work - begun) / work)
            budget.work += 30 * MOVES_BETWEEN_POLLS
            for _ in range(MOVES_BETWEEN_POLLS):
                one, other = below(rng, size), below(rng, size)
                change, needed = self.premium[one], self.length[one]
                if self.is_early[one]:
                    change, needed = -change, -needed
                if self.is_early[one] or not self.is_early[other]:
                    other = -1
                else:
                    change -= self.premium[other] + clash(self.early, self.length, one, other)
                    change -= clash(self.late, self.length, one, other)
                    needed -= self.length[other]
                if needed > max(0, self.room):
                    continue
                if change > 0:
                    needed = 0 if change > 15 * thermostat.temperature else allowance(&thermostat, rng)
                    note_rise(&thermostat, change <= needed)
                    if change > needed:
                        continue
                self.flip(one)
                if other >= 0:
                    self.flip(other)
                budget.work += 2 * size
                cost += change
                if cost < least:
                    least = cost
                    memcpy(self.best, self.is_early, size)
        return self.line_up(order)

    cdef void flip(self, int32_t task) noexcept nogil:
        cdef double sign = -1 if self.is_early[task] else 1, own = self.premium[task]
        cdef double early = self.early[task], late = self.late[task], length = self.length[task]
        cdef int32_t other
        for other in range(self.plant.task_count):
            self.premium[other] += sign * (
                min(early * self.length[other], self.early[other] * length)
                + min(late * self.length[other], self.late[other] * length)
            )
        self.premium[task], self.is_early[task], self.room = own, sign > 0, self.room - sign * length

    cdef int64_t line_up(self, int32_t* order) noexcept nogil:
        cdef int32_t task
        cdef int64_t start = self.plant.jobs.due
        for task in range(self.plant.task_count):
            order[task] = task
            if self.best[task]:
                self.ranker.key[task] = (self.length[task] + 1e-9) / (self.early[task] + 1e-9)
                start -= <int64_t>self.length[task]
            else:
                self.ranker.key[task] = -(self.length[task] + 1e-9) / (self.late[task] + 1e-9)
        self.ranker.sort(order, self.plant.task_count)
        return start
