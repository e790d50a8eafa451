from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.domains.coloring.graph.adjacency cimport Graph
from swo.domains.coloring.auto.local.improver cimport Improver

# A vertex in the circular list of its saturation. The lists' heads follow the vertices in the same array.
ctypedef struct Link:
    int32_t before
    int32_t after
    int32_t saturation  # -1 once it is placed


cdef class Dsatur(Improver):
    cdef Graph graph
    cdef Link* links
    cdef uint64_t* seen  # a mask a vertex: its neighbours' colours
    cdef int64_t words
    cdef int32_t highest
    cdef int32_t placed
    cdef int32_t left_out
    cdef bint found_odd_cycle
    cdef bint finished

    cdef void place(self, int32_t vertex) noexcept nogil
    cdef void unlink(self, int32_t vertex) noexcept nogil
    cdef void push(self, int32_t vertex) noexcept nogil
