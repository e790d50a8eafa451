"""A project's budgets, and the changes of way that keep within them."""

cimport cython
from libc.math cimport INFINITY

from swo.domains.scheduling.search.serial.tuning cimport REPAIR_TRIES, SAVINGS_COMPARED
from swo.rng cimport below


@cython.final
cdef class Ledger(Arena):
    def __init__(self, Network network):
        cdef int32_t budget, way, count = network.budget_count
        self.network, self.left, self.worth = network, self.take_longs(count), self.take_doubles(count)
        self.price = self.take_doubles(network.first_way[network.size])
        for budget in range(count):
            self.worth[budget] = 1.0 / max(1, network.limits[budget])
            for way in range(network.first_way[network.size]):
                self.price[way] += self.worth[budget] * network.spending[way * count + budget]

    cdef void load(self, const int32_t* ways) noexcept nogil:
        cdef int32_t budget, way, count = self.network.budget_count
        cdef int64_t left
        for budget in range(count):
            left = self.network.limits[budget]
            for way in ways[:self.network.size]:
                left -= self.network.spending[way * count + budget]
            self.left[budget] = left
        self.work += <int64_t>count * self.network.size

    cdef void change(self, int32_t old, int32_t new) noexcept nogil:
        cdef int32_t budget, count = self.network.budget_count
        cdef const int64_t* spending = self.network.spending
        for budget in range(count):
            self.left[budget] += spending[old * count + budget] - spending[new * count + budget]

    cdef bint affords(self, int32_t old, int32_t new) noexcept nogil:
        cdef int32_t budget, count = self.network.budget_count
        cdef const int64_t* spending = self.network.spending
        for budget in range(count):
            if spending[new * count + budget] - spending[old * count + budget] > max(0, self.left[budget]):
                return False
        return True

    cdef int64_t overspent(self) noexcept nogil:
        cdef int64_t left, total = 0
        for left in self.left[:self.network.budget_count]:
            total -= min(0, left)
        return total

    cdef double debt_after(self, int32_t old, int32_t new) noexcept nogil:
        cdef int32_t budget, count = self.network.budget_count
        cdef const int64_t* spending = self.network.spending
        cdef double debt = 0
        for budget in range(count):
            debt += self.worth[budget] * max(
                0, spending[new * count + budget] - spending[old * count + budget] - self.left[budget]
            )
        return debt

    cdef int32_t other_way(self, int32_t task, int32_t way, Rng* rng) noexcept nogil:
        cdef int32_t first = self.network.first_way[task]
        cdef int32_t other = first + below(rng, self.network.first_way[task + 1] - first - 1)
        return other + (other >= way)

    cdef void repair(self, int32_t* ways, int32_t spared, Rng* rng) noexcept nogil:
        """Of a few savings, it takes the one that loses the least time for its size. If it finds none, it drifts."""
        cdef int32_t task, way, best_task = 0, best_way = 0, found = 0, idle = 0, count = self.network.chooser_count
        cdef double loss, saving, least = INFINITY, debt = self.debt_after(0, 0)
        cdef int64_t tries = REPAIR_TRIES * <int64_t>count
        while debt > 0 and tries:
            tries, idle, self.work = tries - 1, idle + 1, self.work + 15 + 2 * self.network.budget_count
            task = self.network.choosers[below(rng, count)]
            way = self.other_way(task, ways[task], rng)
            saving = debt - self.debt_after(ways[task], way)
            if saving > 0 and task != spared:
                loss = (self.network.ways[way].duration - self.network.ways[ways[task]].duration) / saving
                found += 1
                if loss < least:
                    least, best_task, best_way = loss, task, way
            elif idle > 3 * count and not found and (self.price[way] <= self.price[ways[task]] or idle > 4 * count):
                found, best_task, best_way = 1, task, way
            if found == SAVINGS_COMPARED or (found and idle > 3 * count):
                self.change(ways[best_task], best_way)
                ways[best_task], debt, least, found, idle = best_way, self.debt_after(0, 0), INFINITY, 0, 0
