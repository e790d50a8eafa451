from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.arena cimport Arena
from swo.domains.coloring.graph.adjacency cimport BitGraph, BitSubgraph
from swo.rng cimport Rng

# A set that waits to be explored, as one change to a set that has been.
ctypedef struct Variant:
    int32_t parent  # where that set is in `explored`
    int32_t joins
    int32_t place   # of the member that it replaces; the parent's size if it replaces none
    int32_t next    # in its bucket, or -1
    uint64_t hash
    double worth


# Lists of sets hold each as its size and then its members.
cdef class LargeSets(Arena):
    cdef int32_t left       # vertices that have not been withdrawn
    cdef int32_t* best      # in the graph's numbers
    cdef int32_t best_size
    cdef double best_worth

    # The search runs on the complement of the vertices that were left when it was last made.
    cdef BitSubgraph subgraph
    cdef BitGraph graph     # of size 0 until it is made
    cdef int32_t words
    cdef int32_t* vertices  # the graph's number for each of its own
    cdef uint64_t* available
    cdef int32_t* companions  # how many available vertices go with each
    cdef double* worth
    cdef double* graph_worth  # the same by the graph's numbers; negative once a vertex is withdrawn

    cdef int32_t* explored
    cdef int32_t explored_end
    cdef int32_t steps_left
    cdef Variant* variants
    cdef int32_t variant_count
    cdef int32_t* buckets   # by priority: the latest variant, or -1
    cdef int32_t top
    cdef uint64_t* keys     # by vertex; a set's hash is the exclusive or of its members', and new with each start
    cdef uint64_t* seen     # hashes, each in the one place that it may take

    cdef int32_t* spares    # good sets, in the graph's numbers, that may be the best once this one is withdrawn
    cdef int32_t spares_end
    cdef double margin

    cdef const uint64_t** rows
    cdef uint64_t* fits_all
    cdef uint64_t* fits_all_but_one
    cdef int32_t* listed

    # Starts again on the whole graph.
    cdef void refill(self) noexcept nogil
    # Goes on for about `work`, or until the best set holds all that is left. Returns the work done.
    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil
    # Takes the best set's vertices out, and starts on the next set, which will get about `next_work`.
    cdef int64_t withdraw_best(self, double next_work) noexcept nogil

    cdef int64_t renumber(self) noexcept nogil
    cdef void appraise(self) noexcept nogil
    cdef int64_t start(self, Rng* rng) noexcept nogil
    cdef int64_t explore(self, Variant variant) noexcept nogil
    cdef void enqueue(self, Variant variant, int32_t size) noexcept nogil
    cdef void keep(self, const int32_t* members, int32_t size, double worth) noexcept nogil
    cdef void sift_spares(self, double least_worth) noexcept nogil
