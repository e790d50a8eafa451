# Bitset rows, and the kernels that work on them. kernels.h describes each kernel.
from libc.stdint cimport int32_t, uint32_t, uint64_t, uint8_t

cdef extern from "portable.h" nogil:
    int lowest_bit "swo_lowest_bit"(uint64_t word)

cdef extern from "kernels.h" nogil:
    ctypedef struct Classes "swo_classes":
        const uint64_t* adjacent
        uint64_t* members
        uint64_t* blocked
        uint64_t* colored
        int32_t* color
        int words

    enum:
        BAND

    ctypedef struct Slots "swo_slots":
        uint8_t* counts
        uint8_t* bias
        uint8_t* keys
        uint8_t* chunk
        uint8_t* offset
        int bands
        int colors

    ctypedef struct Kernels "swo_kernels":
        int (*place)(const Classes*, const int32_t*, int, const int32_t*, int) noexcept nogil
        int (*count_shared)(const uint64_t*, const uint64_t*, int) noexcept nogil
        int (*rows_avoiding)(const uint64_t*, int, int, const uint64_t*, int32_t*) noexcept nogil
        void (*in_all_but_one)(const uint64_t**, int, int, uint64_t*, uint64_t*) noexcept nogil
        int (*list_shared)(const uint64_t*, const uint64_t*, int, int32_t*) noexcept nogil
        void (*recount)(const uint64_t*, int, uint8_t*, uint8_t*) noexcept nogil
        void (*recount_slots)(const Slots*, const uint64_t*, int, int, int) noexcept nogil
        int (*best_slot)(const Slots*, uint32_t) noexcept nogil

# Chosen at import, and never changed after.
cdef Kernels kernels


cdef inline int32_t has_bit(const uint64_t* row, uint32_t bit) noexcept nogil:
    return row[bit >> 6] >> (bit & 63) & 1


cdef inline void set_bit(uint64_t* row, uint32_t bit) noexcept nogil:
    row[bit >> 6] |= 1ULL << (bit & 63)


cdef inline void clear_bit(uint64_t* row, uint32_t bit) noexcept nogil:
    row[bit >> 6] &= ~(1ULL << (bit & 63))


cdef inline void fill_bits(uint64_t* row, int32_t words, int32_t count) noexcept nogil:
    """Sets the first `count` bits, and clears the others."""
    cdef int32_t word
    for word in range(words):
        row[word] = ~0ULL if word < count >> 6 else (1ULL << (count & 63)) - 1 if word == count >> 6 else 0


cdef inline int32_t list_bits(const uint64_t* row, int32_t words, int32_t* bits) noexcept nogil:
    """Writes the numbers of the set bits in rising order, and returns how many they are."""
    cdef int32_t word, count = 0
    cdef uint64_t rest
    for word in range(words):
        rest = row[word]
        while rest:
            bits[count] = 64 * word + lowest_bit(rest)
            count += 1
            rest &= rest - 1
    return count
