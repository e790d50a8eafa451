from libc.stdint cimport int32_t

from swo.domains.coloring.auto.local.partial cimport PartialSearch


cdef class Weighting(PartialSearch):
    cdef int32_t* ties
