from libc.stdint cimport int32_t, int64_t

from swo.domains.coloring.auto.local.improver cimport Improver
from swo.domains.coloring.graph.adjacency cimport Graph
from swo.rng cimport Rng

# Side by side, so that a neighbour costs one cache line.
ctypedef struct Vertex:
    int32_t color   # -1 in the impasse set
    int32_t weight  # what it costs to evict it


cdef class PartialSearch(Improver):
    cdef Graph graph
    cdef Vertex* vertices
    cdef int32_t* impasse
    cdef int32_t impasse_size
    cdef int64_t* cost     # by colour, from -1: the weight of the chosen vertex's neighbours in it
    cdef int64_t further_work  # what a subclass has done beyond the usual move
    cdef int64_t unsaved   # work since `attempt` was written

    cdef void save(self) noexcept nogil
    cdef void price(self, int32_t vertex) noexcept nogil
    cdef void claim(self, int32_t vertex, int32_t color) noexcept nogil

    # What the searches differ in. The vertex stays in the impasse set if it is given -1.
    cdef int32_t choose(self, int32_t vertex, Rng* rng) noexcept nogil
    cdef void evict(self, int32_t vertex) noexcept nogil


cdef class Weighting(PartialSearch):
    cdef int32_t* ties
