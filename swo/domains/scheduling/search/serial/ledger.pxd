cimport cython
from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.serial.network cimport Network
from swo.rng cimport Rng


@cython.final
cdef class Ledger(Arena):
    # What a choice of ways leaves of each budget.
    cdef Network network
    cdef int64_t* left
    cdef double* worth   # by budget, of one unit
    cdef double* price   # by way: what it takes of the budgets
    cdef int64_t work

    cdef void load(self, const int32_t* ways) noexcept nogil
    cdef void change(self, int32_t old, int32_t new) noexcept nogil
    # Whether a change of way would overspend no budget further.
    cdef bint affords(self, int32_t old, int32_t new) noexcept nogil
    cdef int64_t overspent(self) noexcept nogil
    # The worth of what would be overspent after a change.
    cdef double debt_after(self, int32_t old, int32_t new) noexcept nogil
    cdef int32_t other_way(self, int32_t task, int32_t way, Rng* rng) noexcept nogil
    # Changes the ways, which are loaded, until the budgets hold or it gives up. One task may be spared.
    cdef void repair(self, int32_t* ways, int32_t spared, Rng* rng) noexcept nogil
