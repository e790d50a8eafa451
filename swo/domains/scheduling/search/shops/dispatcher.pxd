from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.core cimport Score
from swo.domains.scheduling.search.shops.builder cimport Builder, Draft
from swo.domains.scheduling.search.shops.shop cimport Shop

# Of a skew heap, whose nodes are numbered.
ctypedef struct Node:
    int64_t key
    int32_t left
    int32_t right


cdef class Dispatcher(Arena):
    cdef Shop shop
    cdef Builder builder
    cdef int32_t* rank
    cdef int32_t* unmet     # by task: how many predecessors are not placed yet
    cdef Node* events       # by task, for when it is ready, and then by line, for when that is free
    cdef int32_t next_event
    cdef Node* ways
    cdef int32_t* queue     # by line: the heap of the ways that wait for it
    cdef uint8_t* is_busy   # by line: whether it has an event
    cdef int32_t placed
    cdef bint is_eager

    # Decides every task's place and way, with priority by `order`. Nothing is left out.
    cdef Score dispatch(self, const int32_t* order, Draft* draft, Budget budget) noexcept nogil
    cdef void expect(self, int32_t event, int64_t time) noexcept nogil
    cdef void release(self, int32_t task, const Draft* draft) noexcept nogil
    cdef void start(self, int32_t task, Draft* draft, Budget budget) noexcept nogil
