from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.lines.sequence cimport LineState
from swo.domains.scheduling.search.lines.auto.walk cimport Walk
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.domains.scheduling.search.lines.sacrifice cimport Sacrifices
from swo.rng cimport Rng

cdef enum:
    MOST_LIFTED = 13

ctypedef struct Lifted:
    int32_t task
    double key  # the lowest goes back first
    int64_t time  # when it ended; -1 if it was rejected


cdef class Repair(Arena):
    cdef Plant plant
    cdef Walk walk
    cdef Sacrifices sacrifices  # or None
    cdef bint ripples
    cdef int32_t* rank          # by task: its place in the priority order
    cdef double* blame          # by task, as last analysed
    cdef Lifted* lifted         # the next to go back is last
    cdef int32_t lifted_count

    # Lifts `size` tasks, at most MOST_LIFTED, puts them back, and keeps the outcome if the walk accepts it.
    cdef void step(self, int32_t size, Rng* rng) noexcept nogil
    cdef int32_t squeaky_task(self, Rng* rng) noexcept nogil
    cdef void lift_around(self, int32_t task, int32_t size, Rng* rng) noexcept nogil
    cdef void lift(self, LineState* line, int32_t first, int32_t count, Rng* rng) noexcept nogil
    cdef bint put_back(self, Lifted lifted, double most, Rng* rng) noexcept nogil
    cdef bint ripple(self, int32_t task, Rng* rng) noexcept nogil
    cdef void edit(self, LineState* line, int32_t first, int32_t removed, const int32_t* task) noexcept nogil
