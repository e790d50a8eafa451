from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng


cdef class VShape(Arena):
    cdef Plant plant
    cdef Ranker ranker
    cdef double* length    # by task, as are all below
    cdef double* early
    cdef double* late
    cdef double* premium   # what it costs more on the early side than on the late one
    cdef uint8_t* is_early
    cdef uint8_t* best
    cdef double room       # that is left before the due date

    # Fills in the tasks in running order, and returns when the first starts.
    cdef int64_t search(self, int32_t* order, double work, Rng* rng, Budget budget) noexcept nogil
    cdef void flip(self, int32_t task) noexcept nogil
    cdef int64_t line_up(self, int32_t* order) noexcept nogil
