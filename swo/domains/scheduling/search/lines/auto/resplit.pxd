from libc.stdint cimport int32_t, int64_t, uint64_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.lines.sequence cimport LineState
from swo.domains.scheduling.search.lines.auto.exchange cimport Block
from swo.rng cimport Rng

cdef enum:
    MOST_DEALT = 64  # a bit each in a Deal's `sides`
    BUCKETS = 128

# One way to deal the tasks so far to the two lines.
ctypedef struct Deal:
    double price
    int64_t[2] end
    int32_t[2] family
    uint64_t sides


cdef class Resplit(Arena):
    cdef Block[2] blocks  # what is dealt anew
    cdef int32_t[MOST_DEALT] tasks
    cdef int32_t count
    cdef int32_t bucket_bits
    cdef Deal* deals
    cdef Deal* next_deals
    cdef int32_t deal_count
    cdef uint64_t best_sides
    cdef int64_t work  # of the last search, and of making it

    # The change in price of the best new deal of the tasks from `time` on.
    cdef double search(self, LineState* one, LineState* other, int64_t time, Rng* rng) noexcept nogil
    # Makes that deal.
    cdef void make(self) noexcept nogil
    cdef void merge(self, Rng* rng) noexcept nogil
    cdef void deal(self, int32_t rank) noexcept nogil
    cdef double close_best(self) noexcept nogil
