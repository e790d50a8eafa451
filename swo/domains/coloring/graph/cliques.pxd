from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.coloring.graph.bitgraph cimport BitSubgraph
from swo.domains.coloring.graph.adjacency cimport Graph
from swo.domains.coloring.auto.local.set_search cimport SetSearch
from swo.rng cimport Rng


cdef class CliqueSearch(Arena):
    cdef int32_t largest
    cdef Graph graph
    cdef SetSearch search
    cdef BitSubgraph neighborhood  # None if the whole graph has bitset rows
    cdef int32_t* vertices

    # Looks for about `work`, or until it has a clique of `enough`. Returns the work done.
    cdef int64_t run(self, int64_t work, int32_t enough, Rng* rng) noexcept nogil
