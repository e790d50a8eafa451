from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.core cimport Prioritizer, Score
from swo.domains.scheduling.line cimport Line
from swo.domains.scheduling.plant cimport Plant
from swo.rng cimport Rng


cdef class Constructor(Arena):
    cdef Plant plant
    cdef Line* lines
    cdef int64_t* duration  # by task, on the line that it was given

    # For the cycle within one line.
    cdef Line trial
    cdef Prioritizer prioritizer
    cdef int32_t* line_order
    cdef double* blame

    # Inserts every task at its best place, in order. Once the budget is spent, only the last places are tried.
    cdef void build(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil
    # Runs a short cycle on each line's own tasks, from their running order, and keeps each line's best sequence.
    cdef void resequence(self, Rng* rng, Budget budget) noexcept nogil
    cdef void resequence_line(self, Line* line, Rng* rng, Budget budget) noexcept nogil
    cdef Score score(self) noexcept nogil
