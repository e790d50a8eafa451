cimport cython
from libc.stdint cimport int16_t, int32_t, int64_t

from swo.arena cimport Arena
from swo.core cimport Score
from swo.prioritizers.sorts cimport Ranker

# A schedule, pushed to the left and to the right.
ctypedef struct Genome:
    int32_t* order[2]  # for building in each direction
    int16_t* end[2]    # by task, roughly, in the schedule that was built in that direction
    int32_t* way
    Score score
    int32_t critical   # with modes, how many tasks have no slack: of equal scores, the fewest are nearest to a gain
    bint stands_apart  # from all others so marked


@cython.final
cdef class OrderPopulation(Arena):
    cdef int32_t size
    cdef int32_t capacity
    cdef Genome* members  # the parents, and then the children of this generation
    cdef Genome* sorted
    cdef int32_t parents
    cdef int32_t count
    cdef int32_t* ranks
    cdef Ranker ranker

    cdef double mean_distance(self) noexcept nogil
    # The best that are `apart` from each other, and failing those the most distant, become the parents.
    # Returns its work.
    cdef int64_t select(self, int32_t wanted, double apart) noexcept nogil
