from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.arena cimport Arena
from swo.domains.coloring.graph.adjacency cimport BitGraph, BitSubgraph, Graph
from swo.rng cimport Rng

cdef enum:
    TABU_MOVES = 7  # for which a dropped member may not return; it sizes an array, so it is not in tuning.pxd


cdef class SetSearch(Arena):
    cdef BitGraph graph
    cdef int32_t words        # of a row, without the padding that the graph's may have
    cdef bint wants_clique
    cdef uint64_t* available  # vertices that may join: not withdrawn, not members, not tabu
    cdef uint64_t* table      # a row a member: the vertices that go with it
    cdef uint64_t* fits_all
    cdef uint64_t* fits_all_but_one
    cdef int32_t* members
    cdef int32_t size
    cdef int32_t most_members
    cdef int32_t* listed
    cdef int32_t[TABU_MOVES] tabu
    cdef int64_t moves
    cdef int64_t patience

    # Between sets of one size, the greater sum of `merit` wins.
    cdef int32_t* merit
    cdef int32_t* best
    cdef int32_t best_size
    cdef int64_t best_merit
    # Sets that were as large as the best of their time. One that the best does not meet may be the next best.
    cdef int32_t* spares  # each is its size and then its members, in `spare_width` numbers
    cdef int32_t spare_width
    cdef int32_t spare_count

    # Starts on a graph, looking for cliques or else for independent sets.
    cdef void open(self, BitGraph graph, bint wants_clique) noexcept nogil
    # Goes on for about `work`, or until the best has `enough` members. Returns the work done.
    cdef int64_t run(self, int64_t work, int32_t enough, Rng* rng) noexcept nogil
    # Takes the best set's vertices out of the graph, and starts on the next set. Returns the work done.
    cdef int64_t withdraw_best(self) noexcept nogil

    cdef void empty(self) noexcept nogil
    cdef int32_t draw(self, const uint64_t* vertices, Rng* rng) noexcept nogil
    cdef void put_member(self, int32_t place, int32_t vertex) noexcept nogil
    cdef void drop_member(self, int32_t place) noexcept nogil
    cdef void note(self) noexcept nogil
    cdef void offer(self, const int32_t* members, int32_t size) noexcept nogil


cdef class CliqueSearch(Arena):
    cdef int32_t largest
    cdef Graph graph
    cdef SetSearch search
    cdef BitSubgraph neighborhood  # None if the whole graph has bitset rows
    cdef int32_t* vertices

    # Looks for about `work`, or until it has a clique of `enough`. Returns the work done.
    cdef int64_t run(self, int64_t work, int32_t enough, Rng* rng) noexcept nogil
