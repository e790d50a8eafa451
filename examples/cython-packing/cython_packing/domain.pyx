"""Bin packing by first fit. A solution is each item's bin."""

from libc.stdint cimport int32_t
from libc.string cimport memcpy

from swo.budget cimport Budget
from swo.core cimport CompiledDomain, Score
from swo.rng cimport Rng


cdef class BinPacking(CompiledDomain):
    cdef object sizes
    cdef int32_t capacity
    cdef const int32_t* need
    cdef const int32_t* largest_first
    cdef int32_t* room
    cdef int32_t* bin_of
    cdef int32_t* kept

    def __init__(self, sizes, capacity):
        self.sizes, self.capacity, self.size = sizes, capacity, len(sizes)
        self.lower_bound = -(-sum(sizes) // capacity)
        self.need = <int32_t*>self.borrow(sizes, "int32")
        self.largest_first = <int32_t*>self.borrow(sorted(range(self.size), key=lambda item: -sizes[item]), "int32")
        self.room, self.bin_of = self.take_ints(self.size), self.take_ints(self.size)
        self.kept = self.take_ints(self.size)

    def __reduce__(self):  # Each further worker gets a fresh one.
        return BinPacking, (self.sizes, self.capacity)

    def kept_solution(self):
        return [self.kept[item] for item in range(self.size)]

    def score(self, bin_of):  # With this, every result is checked.
        return len(set(bin_of))

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        memcpy(order, self.largest_first, self.size * sizeof(int32_t))

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t item, number, bins = 0, first_open = 0, least = self.need[self.largest_first[self.size - 1]]
        for item in order[:self.size]:
            self.room[bins], number = self.capacity, first_open
            while number < bins and self.room[number] < self.need[item]:
                number += 1
            self.room[number] -= self.need[item]
            self.bin_of[item], bins = number, max(bins, number + 1)
            while first_open < bins and self.room[first_open] < least:
                first_open += 1
        budget.work += self.size * (10 + bins // 4)  # about a unit a nanosecond
        return Score(0, bins)

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        for item in range(self.size):
            blame[item] = self.room[self.bin_of[item]] * self.need[item]

    cdef void keep(self) noexcept nogil:
        memcpy(self.kept, self.bin_of, self.size * sizeof(int32_t))
