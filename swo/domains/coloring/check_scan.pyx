"""The checker's pass over the edges. It is compiled since an interrupted run waits for it."""

from libc.stdint cimport int32_t, uint8_t

from swo.arena cimport Arena, copy_out


def rows_with_equal_ends(pairs, marks):
    """The rows of `pairs` whose two vertices have the same byte in `marks`."""
    cdef Arena scratch = Arena()
    cdef const int32_t* ends = <const int32_t*>scratch.borrow(pairs, "int32")
    cdef const uint8_t* mark = <const uint8_t*>scratch.borrow(marks, "uint8")
    cdef int32_t row, found = 0, count = len(pairs)
    cdef int32_t* rows = scratch.take_ints(count)
    for row in range(count):
        if mark[ends[2 * row]] == mark[ends[2 * row + 1]]:
            rows[found] = row
            found += 1
    return copy_out(rows, found, "int32")
