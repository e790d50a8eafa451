"""Accepts steps, and remembers the best schedule on the way."""

cimport cython
from libc.math cimport fabs, log
from libc.stdint cimport int32_t

from swo.domains.scheduling.search.lines.schedule cimport ahead

cdef double MOST_MOVEMENT = 2  # of one step


@cython.final
cdef class Chain(Arena):
    def __init__(self, Shop shop):
        cdef int32_t index, count = 1 << QUANTILE_BITS
        self.shop = shop
        self.best = Snapshot(shop.plant)
        self.quantiles = <float*>self.take(count, sizeof(float))
        for index in range(count):
            self.quantiles[index] = -log((index + 0.5) / count)

    cdef void took(self, double change) noexcept nogil:
        if change == 0:
            return
        self.price += change
        self.movement += min(MOST_MOVEMENT, fabs(change) / self.temperature)
        cdef bint may_be_best = self.price < self.best.standing.cost or self.best.standing.faults
        if self.save_credit > 0 and (may_be_best or self.shop.plant.makespan_rate):
            self.save_if_best()

    cdef void refresh(self) noexcept nogil:
        self.price = self.shop.price()
        self.save_if_best()

    cdef void save_if_best(self) noexcept nogil:
        cdef int64_t work = 0
        if ahead(self.shop.standing(), self.best.standing):
            work = self.best.save(self.shop)
        self.save_credit -= work
        self.work += work + 3 * self.shop.line_count
