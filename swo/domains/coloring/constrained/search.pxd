from libc.stdint cimport int32_t, int64_t, uint8_t

from swo.budget cimport Budget
from swo.domains.coloring.auto.local.partial cimport Weighting


cdef class ConstrainedSearch(Weighting):
    # A further rule is a subclass. price() must leave a cost of 0 only where claim() would evict no neighbour.
    # `target` is one more than the highest colour taken in this try, and `cost` is 0 from there on.
    cdef const int64_t* list_starts
    cdef const int32_t* listed
    cdef const int32_t* open_colors
    cdef int32_t open_count
    cdef uint8_t* is_open
    cdef int32_t palette_size
    cdef int32_t used  # classes with a member
    cdef int64_t tries
    cdef int32_t moves_to_fade  # 0 in a try whose weights only grow

    # With balance, each open class ends with `quota` members, and `larger_left` more of them may have one more.
    cdef bint balanced
    cdef int32_t quota
    cdef int32_t larger_left
    cdef int32_t* class_size
    # Each class as a circular list, oldest member first. The heads follow the vertices in the same arrays.
    cdef int32_t* older
    cdef int32_t* newer

    # Starts afresh with these colours: a greedy pass in `order`, in which a vertex keeps its `previous` colour if it
    # can. Returns False if some vertex's list has none of the colours, or on Ctrl-C, which leaves `missing` -1.
    cdef bint construct(
        self, const int32_t* colors, int32_t count, const int32_t* order, const int32_t* previous, Budget budget
    ) noexcept nogil
    cdef void clear(self, const int32_t* colors, int32_t count) noexcept nogil
    cdef void fade(self) noexcept nogil
    cdef int32_t first_fit(self, int32_t vertex, int32_t previous) noexcept nogil
    cdef bint is_free(self, int32_t vertex, int32_t color) noexcept nogil
    cdef int32_t candidates(self, int32_t vertex, const int32_t** colors) noexcept nogil
    # Puts the vertex in its class, once nothing is in the way.
    cdef void join(self, int32_t vertex, int32_t color) noexcept nogil

    # Whether the class would lack room for the vertex even without its neighbours. All three follow price(vertex).
    cdef bint is_full(self, int32_t vertex, int32_t color) noexcept nogil
    # The weight of the further members that would then have to go, or anything above `most` if it is more.
    cdef int64_t price_room(self, int32_t vertex, int32_t color, int64_t most) noexcept nogil
    cdef void make_room(self, int32_t vertex, int32_t color) noexcept nogil
