from libc.stdint cimport int32_t

from swo.core cimport CompiledDomain, Score
from swo.domains.scheduling.search.shops.builder cimport Builder, Draft
from swo.domains.scheduling.search.shops.dispatcher cimport Dispatcher
from swo.domains.scheduling.search.shops.shop cimport Shop
from swo.prioritizers.sorts cimport Ranker


cdef class ShopDomain(CompiledDomain):
    cdef Shop shop
    cdef Builder builder
    cdef Dispatcher dispatcher
    cdef Ranker ranker
    cdef Draft latest
    cdef Draft kept
    cdef Draft spare
    cdef int32_t* stack
    cdef bint has_started
    cdef object cost_unit

    # Puts a draft's sequence in the order of its starts, so that tasks that are near in time are near in it.
    cdef void sort_by_start(self, Draft* draft) noexcept nogil
    cdef Score load(self, object kept) except *
