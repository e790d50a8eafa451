from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.graphs.graph cimport Graph
from swo.prioritizers.sorts cimport Ranker

ctypedef struct Run:
    int64_t start
    int64_t end


cdef class GapFiller(Arena):
    cdef Graph graph
    cdef Run** runs       # by line, in order
    cdef int32_t* counts
    cdef Ranker ranker    # the caller fills its keys

    # Sorts the draft's sequence by the keys, highest first, as far as the links allow.
    cdef void arrange(self, Draft* draft, bint is_backward) noexcept nogil
    # Sets the draft's times, and its ways too if it may choose. Returns the makespan.
    cdef int64_t fill(self, Draft* draft, bint is_backward, bint may_choose) noexcept nogil
    cdef int32_t first_gap(self, int32_t way, int64_t* start) noexcept nogil
