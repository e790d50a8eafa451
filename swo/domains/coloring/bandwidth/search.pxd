from libc.stdint cimport int16_t, int32_t, int64_t

from swo.arena cimport Arena
from swo.rng cimport Rng

ctypedef struct Arc:
    int32_t other
    int32_t edge

ctypedef struct Edge:
    int32_t[2] ends
    int32_t gap
    int32_t weight
    int32_t place    # among the broken edges, or -1
    int32_t profile  # where its gap's starts in `profiles`


cdef class GapSearch(Arena):
    # A search for a colouring below `span`, among those that leave some edges too short. It counts in units.
    cdef int32_t size
    cdef int32_t edge_count
    cdef const int64_t* starts
    cdef Arc* arcs
    cdef Edge* edges
    cdef const int64_t* list_starts
    cdef const int32_t* listed
    cdef int32_t widest

    cdef int32_t span
    cdef int32_t* color
    cdef int32_t* broken
    cdef int32_t broken_count
    cdef int64_t steps      # since load(), as is the best
    cdef int32_t* best
    cdef int64_t best_cost
    cdef int64_t work       # for the caller to collect

    cdef int16_t* table     # a row a vertex: what each colour would cost it. A row has a margin on either side.
    cdef int64_t room
    cdef int64_t stride
    cdef int16_t* bars      # a row a listed vertex, after one that the others share: which colours it may not take
    cdef int32_t* bar_of
    cdef int16_t* lone_bar  # bars only `span`, and is shifted to bar a vertex's own colour
    cdef int16_t* profiles  # for each gap: the cost of an edge by the distance between its ends
    cdef int32_t* ties
    cdef int64_t* weighed    # by vertex: the last step in which it was weighed
    cdef int32_t* raised    # a ring of the edges whose weights were raised
    cdef int64_t raise_count

    # Returns False if the table has no room for this many colours.
    cdef bint aim(self, int32_t span) noexcept nogil
    # Starts afresh from `color`, which it first brings within the span and the lists. -1 asks for a random colour.
    cdef void load(self, Rng* rng) noexcept nogil
    # Goes on until no edge is broken, or up to that step, or until `work` has reached `most_work`.
    cdef void run(self, int64_t last_step, int64_t most_work, Rng* rng) noexcept nogil

    cdef int16_t* row(self, int32_t vertex) noexcept nogil
    cdef void charge(self, int32_t vertex, const Edge* edge, int32_t color, int16_t weight) noexcept nogil
    cdef void reweigh(self, int32_t number, int32_t change) noexcept nogil
    cdef void toggle(self, int32_t number) noexcept nogil
    cdef int16_t cheapest(self, int32_t vertex) noexcept nogil
    cdef void move(self, int32_t vertex, int16_t cost, Rng* rng) noexcept nogil
    cdef void step(self, Rng* rng) noexcept nogil
    cdef void note(self) noexcept nogil
