from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena

ctypedef struct Member:
    int32_t* order
    int32_t* way
    int32_t* start  # in a unit that fits
    int64_t cost


cdef class Population(Arena):
    cdef int32_t size
    cdef int32_t capacity
    cdef Member* members  # and one more, for the child
    cdef int32_t count
    cdef int32_t wanted
    cdef double apart     # the founders' mean distance to their nearest
    cdef int64_t way_distance  # two ways of a task count as two starts that are this far apart

    cdef bint may_admit(self, int64_t cost) noexcept nogil
    # Takes in the child or not. Members have to differ by this share of `apart`.
    cdef void admit(self, double share) noexcept nogil
    cdef int64_t distance(self, const Member* one, const Member* other) noexcept nogil
