# One seeded generator a search: SplitMix64 (Steele, Lea and Flood, 2014), inlined where it is drawn from.
from libc.stdint cimport int32_t, uint64_t

ctypedef struct Rng:
    uint64_t state


cdef inline uint64_t next_bits(Rng* rng) noexcept nogil:
    rng.state += 0x9E3779B97F4A7C15ULL
    cdef uint64_t bits = rng.state
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9ULL
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBULL
    return bits ^ (bits >> 31)


cdef inline int32_t below(Rng* rng, int32_t count) noexcept nogil:
    """One of 0 .. count-1."""
    return <int32_t>(((next_bits(rng) >> 32) * <uint64_t>count) >> 32)


cdef inline double uniform(Rng* rng) noexcept nogil:
    """A number in [0, 1)."""
    return (next_bits(rng) >> 11) * (1.0 / 9007199254740992.0)


cdef inline void shuffle(Rng* rng, int32_t* items, int32_t count) noexcept nogil:
    cdef int32_t last, other
    for last in range(count - 1, 0, -1):
        other = below(rng, last + 1)
        items[last], items[other] = items[other], items[last]
