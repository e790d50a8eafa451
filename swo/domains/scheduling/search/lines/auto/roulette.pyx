"""Learns which kinds of step pay on this plant, at this temperature."""

cimport cython

from swo.rng cimport uniform
from swo.domains.scheduling.search.lines.tuning cimport EVEN_SHARE, LEAST_WORK, MEMORY


@cython.final
cdef class Roulette(Arena):
    def __init__(self, int32_t arm_count):
        self.arm_count = arm_count
        self.gain = self.take_doubles(arm_count)
        self.work = self.take_doubles(arm_count)
        self.bounds = self.take_doubles(arm_count)
        self.reshare()

    cdef int32_t spin(self, Rng* rng) noexcept nogil:
        cdef double ball = uniform(rng) * self.bounds[self.arm_count - 1]
        cdef int32_t low = 0, size = self.arm_count, half
        while size > 1:
            half = size // 2
            low += half * (self.bounds[low + half - 1] <= ball)
            size -= half
        return low

    cdef void credit(self, int32_t arm, double gain, double work) noexcept nogil:
        self.gain[arm] += gain
        self.work[arm] += work

    cdef void reshare(self) noexcept nogil:
        cdef double total = 0, running = 0
        cdef int32_t arm
        for arm in range(self.arm_count):
            self.bounds[arm] = self.gain[arm] / (self.work[arm] + LEAST_WORK)
            total += self.bounds[arm]
            self.gain[arm] *= MEMORY
            self.work[arm] *= MEMORY
        for arm in range(self.arm_count):
            running += (self.bounds[arm] / total if total > 1e-100 else 0) + EVEN_SHARE / self.arm_count
            self.bounds[arm] = running
