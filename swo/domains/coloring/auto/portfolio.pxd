from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.coloring.graph.cliques cimport CliqueSearch
from swo.domains.coloring.auto.local.classes cimport ClassSorter
from swo.domains.coloring.auto.local.dsatur cimport Dsatur
from swo.domains.coloring.auto.local.improver cimport Improver
from swo.rng cimport Rng

# One search's standing in the race.
ctypedef struct Runner:
    void* improver    # an Improver; a list cannot be read without the GIL
    int32_t reached   # the fewest colours that it has found by itself, or started from
    int32_t* color    # that colouring
    int32_t colors
    double clock      # its work so far, each bit divided by the share that it had
    int64_t work
    int64_t aimed_at  # its work when it was given its present target


cdef class Portfolio(Arena):
    # The searches of one part of the graph: a run of vertices with no edge to the rest.
    cdef int32_t first_vertex
    cdef int32_t size
    cdef int32_t limit
    cdef int32_t enough       # colours that are sure to do, and that the searches have room for
    cdef int32_t lower_bound
    cdef int32_t* fewest      # the colouring with the fewest colours
    cdef int32_t used
    cdef int32_t* best        # the best within the limit, with -1 for `missing` vertices
    cdef int32_t missing

    cdef list improvers
    cdef Runner* runners
    cdef int32_t count
    cdef Dsatur opener        # runs to its end before the race starts
    cdef CliqueSearch cliques
    cdef double clique_clock
    cdef ClassSorter sorter
    cdef int32_t* scratch

    # Looks at a proper colouring, partial or not, in colours below `colors`. Returns whether `best` changed.
    cdef bint offer(self, const int32_t* color, int32_t colors) noexcept nogil
    # Starts the race from this complete colouring. From a better one that was given, no search would ever fall behind.
    cdef void start_from(self, const int32_t* color, int32_t colors) noexcept nogil
    # Into its place in a colouring of the whole graph.
    cdef void write_best(self, int32_t* color) noexcept nogil
    # Gives about `work` to the search that is due. Adds what it took to `spent`, and returns as offer() does.
    cdef bint step(self, int64_t work, const double* blame, Rng* rng, int64_t* spent) noexcept nogil

    cdef bint open(self, int64_t work, Rng* rng, int64_t* spent) noexcept nogil
    cdef void seek_clique(self, int64_t work, Rng* rng, int64_t* spent) noexcept nogil
    cdef bint race(self, Runner* runner, Improver improver, int64_t work, const double* blame, Rng* rng) noexcept nogil
    cdef int32_t next_target(self, Runner* runner, Improver improver) noexcept nogil


# The share of time for a search that is this many colours behind the leader, whose share is 1.
cdef double share_at(int32_t lag) noexcept nogil
