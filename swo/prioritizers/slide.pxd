# Moves one item of an order to another place. Those between close up.
from libc.stdint cimport int32_t
from libc.string cimport memmove


cdef inline void slide(int32_t* items, int32_t source, int32_t target) noexcept nogil:
    cdef int32_t item = items[source]
    if target < source:
        memmove(items + target + 1, items + target, (source - target) * sizeof(int32_t))
    else:
        memmove(items + source, items + source + 1, (target - source) * sizeof(int32_t))
    items[target] = item
