from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.shops.builder cimport Draft
from swo.domains.scheduling.search.shops.graphs.graph cimport Graph
from swo.domains.scheduling.search.shops.graphs.pricing cimport Pricing
from swo.domains.scheduling.search.shops.shop cimport Shop
from swo.rng cimport Rng


cdef class Swaps(Arena):
    cdef Shop shop
    cdef Graph graph
    cdef Pricing terms
    cdef int32_t* path
    cdef int64_t cost
    cdef double usual_rise

    cdef void load(self, const Draft* draft) noexcept nogil
    cdef void store(self, Draft* draft) noexcept nogil
    cdef void step(self, double heat, Rng* rng) noexcept nogil
    cdef int64_t price(self) noexcept nogil
    cdef int32_t blamed_task(self, Rng* rng) noexcept nogil
