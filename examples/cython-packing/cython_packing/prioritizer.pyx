"""A prioritizer that moves only the most blamed element, to a random earlier place."""

from libc.stdint cimport int32_t

from swo.core cimport Prioritizer, Score
from swo.rng cimport Rng, below

import swo


cdef class Rule(Prioritizer):
    cdef void reorder(
        self, int32_t* order, int32_t count, const double* blame, Score score, Rng* rng
    ) noexcept nogil:
        cdef int32_t place, loudest = 0
        for place in range(count):
            if blame[order[place]] > blame[order[loudest]]:
                loudest = place
        for place in range(loudest, below(rng, loudest), -1):
            order[place], order[place - 1] = order[place - 1], order[place]


class Loudest(swo.prioritizers.Prioritizer):
    def compiled(self, size):
        return Rule()
