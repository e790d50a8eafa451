from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.arena cimport Arena
from swo.domains.coloring.graph.adjacency cimport BitGraph, BitSubgraph, Graph
from swo.rng cimport Rng

cdef enum:
    TABU_MOVES = 7  # for which a dropped member may not return; it sizes an array, so it is not in tuning.pxd


cdef class CliqueTabu(Arena):
    cdef BitGraph graph
    cdef int32_t words        # of a row, without the padding that the graph's may have
    cdef uint64_t* available  # vertices that may join: not members, and not tabu
    cdef uint64_t* fits_all
    cdef uint64_t* fits_all_but_one
    cdef int32_t* members
    cdef const uint64_t** rows  # the members'
    cdef int32_t size
    cdef int32_t most_members
    cdef int32_t* listed
    cdef int32_t[TABU_MOVES] tabu
    cdef int64_t moves
    cdef int32_t largest

    cdef void open(self, BitGraph graph) noexcept nogil
    # Goes on for about `work`, or until the largest clique has `enough` members. Returns the work done.
    cdef int64_t run(self, int64_t work, int32_t enough, Rng* rng) noexcept nogil

    cdef void empty(self) noexcept nogil
    cdef int32_t draw(self, const uint64_t* vertices, Rng* rng) noexcept nogil
    cdef void put_member(self, int32_t place, int32_t vertex) noexcept nogil
    cdef void drop_member(self, int32_t place) noexcept nogil


cdef class CliqueSearch(Arena):
    cdef int32_t largest
    cdef Graph graph
    cdef CliqueTabu search
    cdef BitSubgraph neighborhood  # None if the whole graph has bitset rows
    cdef int32_t* vertices

    # Looks for about `work`, or until it has a clique of `enough`. Returns the work done.
    cdef int64_t run(self, int64_t work, int32_t enough, Rng* rng) noexcept nogil
