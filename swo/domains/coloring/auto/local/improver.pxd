from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.prioritizers.sorts cimport Ranker
from swo.rng cimport Rng


cdef class Improver(Arena):
    # A search for a colouring with `target` colours, which can be run a little at a time.
    cdef int32_t target
    # Its best attempt so far: a proper colouring in those colours, with -1 for the `missing` vertices.
    cdef int32_t* attempt
    cdef int32_t missing  # INT32_MAX until there is one
    cdef int32_t lower_bound  # on the colours, if it has proven one
    cdef bint has_retired     # it has found that it does not suit the graph

    # `start` is such a partial colouring to begin from, and `blame` tells which vertices are hard.
    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil
    # Goes on for about `work`, or until nothing is missing. Returns the work done.
    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil


cdef class ClassSorter(Arena):
    cdef Ranker ranker
    cdef int32_t* ranked
    cdef int32_t* renumbered
    cdef int32_t kept  # how many classes the last call kept, empty ones aside

    # Writes `color`, whose colours are below `used`, with the classes numbered from the largest down.
    # Vertices outside the first `keep` classes become -1, as do those that were. Returns how many they are.
    cdef int32_t keep_largest(
        self, const int32_t* color, int32_t size, int32_t used, int32_t keep, int32_t* result
    ) noexcept nogil
