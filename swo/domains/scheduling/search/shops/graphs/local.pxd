from libc.stdint cimport int32_t, int64_t, uint32_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.shops.graphs.graph cimport Graph
from swo.rng cimport Rng


cdef class LocalSearch(Arena):
    # What a population runs on each of its children.
    cdef Graph graph
    cdef int64_t now         # in moves

    # The best since the last start.
    cdef int64_t least
    cdef int32_t* best_order
    cdef int32_t* best_ways
    cdef int64_t best_at

    # Sets the graph and its ends, and returns its cost.
    cdef int64_t load(self, const int32_t* order, const int32_t* ways) noexcept nogil
    cdef void start(self, const int32_t* order, const int32_t* ways) noexcept nogil
    # Makes one move. False if the run is over.
    cdef bint step(self, Rng* rng) noexcept nogil
    cdef void remember(self, int64_t cost) noexcept nogil


cdef class TabuSearch(LocalSearch):
    cdef int64_t* arc_ban  # by arc(): until when the first task may not come before the second again
    cdef int64_t* way_ban


cdef enum:
    ARC_BITS = 13


cdef inline uint32_t arc(int32_t before, int32_t after) noexcept nogil:
    return (<uint32_t>before * 0x9E3779B1U + <uint32_t>after * 0x85EBCA77U) >> (32 - ARC_BITS)
