from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.domains.coloring.auto.local.improver cimport Improver
from swo.domains.coloring.auto.local.tabu cimport Tabu
from swo.domains.coloring.graph.adjacency cimport BitGraph
from swo.rng cimport Rng

ctypedef struct Individual:
    int32_t* color
    int64_t conflicts


cdef class Memetic(Improver):
    cdef BitGraph graph  # may be replaced before aim()
    cdef Tabu tabu
    cdef Individual[2] parents
    cdef Individual[2] children
    cdef Individual[2] elites  # the best of this cycle of generations, and of the last
    cdef int32_t* trial
    cdef uint64_t* kept_members
    cdef int32_t child         # which one the tabu search is to improve
    cdef bint loaded
    cdef int32_t generation
    cdef int32_t alike_for     # generations
    cdef int64_t tabu_moves
    cdef int64_t fewest
    # For the crossover, each for both parents.
    cdef int32_t* unplaced     # by colour
    cdef int32_t* last_member  # by colour
    cdef int32_t* next_member  # by vertex

    cdef void restart(self, Rng* rng) noexcept nogil
    cdef void breed(self, Rng* rng) noexcept nogil
    cdef int32_t cross(self, const int32_t* mother, const int32_t* father, int32_t* child, Rng* rng) noexcept nogil
    cdef void note(self) noexcept nogil
    cdef void copy(self, Individual* target, const int32_t* color, int64_t conflicts) noexcept nogil
    cdef void randomize(self, Individual* individual, Rng* rng) noexcept nogil
