from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.budget cimport Budget
from swo.domains.coloring.auto.local.weighting cimport Weighting


cdef class ConstrainedSearch(Weighting):
    cdef const int64_t* list_starts
    cdef const int32_t* listed
    cdef const int32_t* open_colors
    cdef int32_t open_count
    cdef uint8_t* is_open
    cdef int32_t palette_size

    # With balance, each open class ends with `quota` members, and `larger_left` more of them may have one more.
    cdef bint balanced
    cdef int32_t quota
    cdef int32_t larger_left
    cdef int32_t* class_size
    # Each class as a circular list, oldest member first. The heads follow the vertices in the same arrays.
    cdef int32_t* older
    cdef int32_t* newer

    # Starts afresh with these colours: a greedy pass in `order`, in which a vertex keeps its previous colour
    # if it can. Returns False if some vertex's list has none of the colours, or on Ctrl-C, which leaves `missing` -1.
    cdef bint construct(
        self, const int32_t* colors, int32_t count, const int32_t* order, const int32_t* previous, Budget budget
    ) noexcept nogil

    cdef int32_t candidates(self, int32_t vertex, const int32_t** colors) noexcept nogil
    cdef bint is_full(self, int32_t color) noexcept nogil
