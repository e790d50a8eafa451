from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.rng cimport Rng


cdef class Improver(Arena):
    # A search for a colouring with `target` colours, which can be run a little at a time.
    cdef int32_t target
    # Its best attempt so far: a proper colouring in those colours, with -1 for the `missing` vertices.
    cdef int32_t* attempt
    cdef int32_t missing  # INT32_MAX until there is one

    # `start` is such a partial colouring to begin from, and `blame` tells which vertices are hard.
    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil
    # Goes on for about `work`, or until nothing is missing. Returns the work done.
    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil
