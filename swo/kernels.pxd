# Bitset rows, and the kernels that work on them. kernels.h describes each kernel.
from libc.stdint cimport int32_t, uint32_t, uint64_t

cdef extern from "portable.h" nogil:
    int lowest_bit "swo_lowest_bit"(uint64_t word)
    void prefetch "swo_prefetch"(const void* address)

cdef extern from "kernels.h" nogil:
    ctypedef struct Classes "swo_classes":
        const uint64_t* adjacent
        uint64_t* members
        uint64_t* blocked
        uint64_t* colored
        int32_t* color
        int words

    ctypedef struct Kernels "swo_kernels":
        int (*place)(const Classes*, const int32_t*, int, const int32_t*, int) noexcept nogil
        int (*count_shared)(const uint64_t*, const uint64_t*, int) noexcept nogil
        int (*rows_avoiding)(const uint64_t*, int, int, const uint64_t*, int32_t*) noexcept nogil
        void (*in_all_but_one)(const uint64_t*, int, int, uint64_t*) noexcept nogil

# Chosen at import, and never changed after.
cdef Kernels kernels


cdef inline int32_t has_bit(const uint64_t* row, uint32_t bit) noexcept nogil:
    return row[bit >> 6] >> (bit & 63) & 1


cdef inline void set_bit(uint64_t* row, uint32_t bit) noexcept nogil:
    row[bit >> 6] |= 1ULL << (bit & 63)


cdef inline void clear_bit(uint64_t* row, uint32_t bit) noexcept nogil:
    row[bit >> 6] &= ~(1ULL << (bit & 63))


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
