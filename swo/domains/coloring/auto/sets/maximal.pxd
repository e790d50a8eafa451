from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.arena cimport Arena
from swo.domains.coloring.graph.adjacency cimport BitGraph, BitSubgraph

cdef enum:
    LARGEST_SET = 63  # A graph with a larger one counts as having too many.


cdef class MaximalSets(Arena):
    cdef bint is_complete
    cdef bint are_too_many
    # The members of set s are member[start[s]] up to member[start[s + 1]].
    cdef int32_t count
    cdef int32_t* start
    cdef int32_t* member
    # Once it is complete, the sets that hold v are holder[first_holder[v]] up to holder[first_holder[v + 1]].
    cdef int32_t* first_holder
    cdef int32_t* holder

    cdef BitSubgraph subgraph
    cdef BitGraph graph      # the complement
    cdef int32_t room        # for members, and so for sets
    cdef int32_t root        # the sets whose lowest member is below this have been listed
    cdef int32_t root_limit  # on `count`
    cdef int64_t work
    cdef int32_t[LARGEST_SET] chosen
    cdef uint64_t* frames    # three rows for each member chosen

    # Lists some more of the sets, and returns the work done.
    cdef int64_t advance(self) noexcept nogil

    cdef void extend(self, int32_t size) noexcept nogil
    cdef void index(self) noexcept nogil
