from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.shops.graphs.local cimport TabuSearch
from swo.rng cimport Rng

ctypedef struct Move:
    int64_t estimate  # of the longest path through the tasks that it touches
    int32_t task
    int32_t way
    int32_t before
    int32_t after
    int32_t source    # the task's place on the critical path
    int32_t target    # the last place there that it passes; the same if it changes its way
    int32_t ties


cdef class BlockTabu(TabuSearch):
    cdef int32_t* path
    cdef int32_t path_length
    cdef Move allowed
    cdef Move banned
    cdef int64_t work_price  # of the time that a new way adds
    cdef int64_t shortest  # of the paths through the window, since it was opened

    # False if the critical path offers no move.
    cdef bint move(self, Rng* rng) noexcept nogil
    cdef void find_path(self, Rng* rng) noexcept nogil
    cdef void weigh_block(self, int32_t first, int32_t last, Rng* rng) noexcept nogil
    cdef void weigh_later(self, int32_t source, int32_t target, Rng* rng) noexcept nogil
    cdef void weigh_earlier(self, int32_t source, int32_t target, Rng* rng) noexcept nogil
    cdef void weigh_ways(self, int32_t source, Rng* rng) noexcept nogil
    cdef void offer(self, Move move, bint is_banned, Rng* rng) noexcept nogil
