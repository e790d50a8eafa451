"""The base of the local searches. improver.pxd states the contract."""

from libc.stdint cimport INT32_MAX


cdef class Improver(Arena):
    def __cinit__(self):
        self.missing = INT32_MAX

    @staticmethod
    def suits(graph):
        return True

    cdef void aim(self, int32_t target, const int32_t* start, const double* blame, Rng* rng) noexcept nogil:
        pass

    cdef int64_t run(self, int64_t work, Rng* rng) noexcept nogil:
        pass
