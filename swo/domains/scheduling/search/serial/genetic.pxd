from libc.stdint cimport int32_t

from swo.budget cimport Budget
from swo.domains.scheduling.search.serial.domain cimport ProjectDomain
from swo.domains.scheduling.search.serial.population cimport OrderPopulation
from swo.domains.scheduling.search.serial.scheme cimport Timing
from swo.domains.scheduling.search.serial.variation cimport Variation
from swo.rng cimport Rng


cdef class GeneticDomain(ProjectDomain):
    cdef OrderPopulation population
    cdef Variation variation
    cdef Timing[2] tables  # by direction
    cdef Timing best
    cdef int32_t* order
    cdef double time_scale
    cdef double build_work

    cdef double epoch_length
    cdef double epoch_work
    cdef double progress
    cdef int32_t wanted
    cdef int32_t births
    cdef double spread
    cdef double cutoff

    cdef void raise_latest(self, Budget budget) noexcept nogil
    cdef bint is_done(self, Budget budget) noexcept nogil
    cdef void start_epoch(self, double left) noexcept nogil
    cdef void breed(self, Rng* rng, Budget budget) noexcept nogil
    cdef void vary_ways(self, int32_t* ways, Rng* rng) noexcept nogil
    cdef void raise_child(self, int32_t direction, const int32_t* sequence, Budget budget) noexcept nogil
    cdef bint double_back(self, int32_t direction, Budget budget) noexcept nogil
    cdef void note(self, const Timing* forward) noexcept nogil
    cdef void enlist(self) noexcept nogil
    cdef int32_t count_critical(self) noexcept nogil
    cdef void next_generation(self, Budget budget) noexcept nogil
