from libc.stdint cimport int32_t, int64_t

from swo.core cimport CompiledDomain
from swo.domains.scheduling.search.serial.full_scheme cimport FullScheme
from swo.domains.scheduling.search.serial.scheme cimport SerialScheme, Timing
from swo.domains.scheduling.search.serial.network cimport Network
from swo.rng cimport Rng
from swo.prioritizers.sorts cimport Ranker


cdef class ProjectDomain(CompiledDomain):
    cdef Network network
    cdef SerialScheme scheme
    cdef FullScheme full  # the same scheme, unless the project is plain
    cdef Ranker ranker
    cdef int32_t* sequence
    cdef Timing latest
    cdef Timing kept
    cdef int32_t* first_ways  # from which each cycle of a pass starts
    cdef bint has_started
    cdef bint has_hint  # `sequence` holds the order of a caller's schedule, which no cycle has built yet
    cdef object cost_unit

    # The shortest, but for those that the budgets do not allow.
    cdef void draw_ways(self, int32_t* ways, Rng* rng) noexcept nogil
    cdef void copy(self, const Timing* source, Timing* target) noexcept nogil
    # By urgency, blurred by up to `noise`.
    cdef void draw_order(self, int32_t direction, double noise, int32_t* order, Rng* rng) noexcept nogil
