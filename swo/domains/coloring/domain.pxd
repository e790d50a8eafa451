from libc.stdint cimport int32_t, int64_t

from swo.budget cimport Budget
from swo.core cimport CompiledDomain, Score
from swo.domains.coloring.graph.adjacency cimport Graph
from swo.prioritizers.sorts cimport Ranker


cdef class ColoringDomain(CompiledDomain):
    # What every colouring method shares. Its solutions are proper colourings of all vertices.
    cdef Graph graph
    cdef int32_t* color     # the latest solution
    cdef int32_t* kept
    cdef bint has_kept
    cdef int32_t target     # the number of colours to aim for: one fewer than the kept, or else `limit`
    cdef int32_t limit      # the most colours allowed; a vertex beyond them counts as a violation
    cdef int32_t floor      # the colours that vertices outside this graph are known to need
    cdef int32_t* renumber  # scratch, by colour
    cdef Ranker ranker
    cdef int32_t* bucket_ends
    cdef Budget budget  # the search's, for first_order()

    cdef int64_t slice_work(self) noexcept
    cdef void sort_by_buckets(self, int32_t* order) noexcept nogil
    # No colouring has fewer colours than this.
    cdef void prove(self, int32_t bound) noexcept nogil
    # Numbers the latest solution's colours without gaps, and scores it.
    cdef Score score_latest(self) noexcept nogil


cdef inline void blame_extra_colors(const int32_t* color, int32_t size, int32_t target, double* blame) noexcept nogil:
    """One unit for each colour that a vertex lies beyond the target set (the paper's section 4.1)."""
    cdef int32_t vertex
    for vertex in range(size):
        blame[vertex] = max(<int32_t>0, <int32_t>(color[vertex] - target + 1))
