from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.budget cimport Budget
from swo.domains.scheduling.search.serial.ledger cimport Ledger
from swo.domains.scheduling.search.serial.profile cimport Event
from swo.domains.scheduling.search.serial.scheme cimport SerialScheme, Timing

ctypedef struct Slot:
    Event* event  # in whose stretch it starts
    int64_t start
    int64_t end
    int32_t way


cdef class FullScheme(SerialScheme):
    cdef Ledger ledger
    cdef bint is_hasty         # in the next build only, each task takes the way that ends first within the budgets
    cdef double* price_of      # by way: of those that end together, the cheapest is taken
    cdef int32_t most_passes
    cdef int64_t* floor        # by task: a start that a predecessor which came later in the sequence has asked for
    cdef uint8_t* is_placed
    cdef Event** began         # by the order of placing
    cdef int32_t placed
    cdef int32_t* lined_up
    cdef bint has_overtaken
    cdef int64_t steps

    cdef bint run_pass(
        self, int32_t direction, const int32_t* sequence, const int64_t* release, Timing* table, Budget budget
    ) noexcept nogil
    cdef void place(self, int32_t direction, int32_t number, int64_t start, Timing* table) noexcept nogil
    cdef Event* locate(self, Event* known, int64_t time) noexcept nogil
    cdef Slot slot_for(self, int32_t way, Event* event, int64_t start, int64_t end) noexcept nogil
    cdef int64_t moment_of(self, int32_t direction, int32_t number, int32_t arc, const Timing* table) noexcept nogil
    cdef bint raise_floors(self, int32_t direction, Timing* table, int64_t* unmet) noexcept nogil
    cdef int64_t real_end(self, int64_t end) noexcept nogil
