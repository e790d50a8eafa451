from libc.stdint cimport int32_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.domains.coloring.paper.state cimport ColoringState


cdef class Constructor(Arena):
    cdef ColoringState state
    cdef int32_t* no_colors  # stands in for the previous colouring where reuse is off
    cdef bint grab
    cdef bint least_constraining
    cdef int32_t* choices
    cdef int32_t* evicted

    # Colours every vertex in order, aiming for `target` colours; `color` holds the previous colouring
    # and receives the new. On Ctrl-C, or if it is `optional` and the budget runs out, it returns False and
    # changes nothing.
    cdef bint run(
        self, const int32_t* order, int32_t target, int32_t* color, Budget budget, bint optional
    ) noexcept nogil
    cdef void assign(self, int32_t vertex) noexcept nogil
    cdef int32_t choose(self, int32_t vertex, int32_t count) noexcept nogil
