from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.shops.graph cimport Graph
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


cdef class ShopTabu(Arena):
    cdef Graph graph
    cdef int32_t* path
    cdef int32_t path_length
    cdef int64_t* arc_ban    # by the hash of two tasks: until when the first may not come before the second again
    cdef int64_t* way_ban
    cdef int64_t now
    cdef Move allowed
    cdef Move banned

    # The best since the last start.
    cdef int64_t shortest
    cdef int32_t* best_order
    cdef int32_t* best_ways
    cdef int64_t moves_since_best

    cdef void start(self, const int32_t* order, const int32_t* ways) noexcept nogil
    # Makes one move. False if the critical path offers none.
    cdef bint step(self, Rng* rng) noexcept nogil
    cdef void remember(self) noexcept nogil
    cdef void find_path(self, Rng* rng) noexcept nogil
    cdef void weigh_block(self, int32_t first, int32_t last, Rng* rng) noexcept nogil
    cdef void weigh_later(self, int32_t source, int32_t target, Rng* rng) noexcept nogil
    cdef void weigh_earlier(self, int32_t source, int32_t target, Rng* rng) noexcept nogil
    cdef void weigh_ways(self, int32_t source, Rng* rng) noexcept nogil
    cdef void offer(self, Move move, bint is_banned, Rng* rng) noexcept nogil
