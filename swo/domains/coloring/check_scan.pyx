"""The checker's passes over the edges. They are compiled since an interrupted run waits for them."""

from libc.stdint cimport int32_t, int64_t, uint8_t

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


def paths_in_two_colors(pairs, classes):
    """For each row whose ends both have a further neighbour in the other's class, such a path of four vertices.

    A class is below the number of vertices, or -1 for none.
    """
    cdef Arena scratch = Arena()
    cdef const int32_t* ends = <const int32_t*>scratch.borrow(pairs, "int32")
    cdef const int32_t* class_of = <const int32_t*>scratch.borrow(classes, "int32")
    cdef int64_t end, end_count = 2 * len(pairs)
    cdef int32_t vertex, other, size = len(classes)
    cdef int64_t* first = scratch.take_longs(size + 2)
    cdef int64_t* own_ends = scratch.take_longs(end_count)  # vertex by vertex
    cdef int32_t* further = scratch.take_ints(end_count)    # by end: such a neighbour plus 1, or 0
    cdef int32_t* met = scratch.take_ints(2 * size + 2) + 2  # by class: two different neighbours, likewise
    cdef int32_t* two
    for end in range(end_count):
        first[ends[end] + 2] += 1
    for vertex in range(size):
        first[vertex + 2] += first[vertex + 1]
    for end in range(end_count):
        own_ends[first[ends[end] + 1]] = end
        first[ends[end] + 1] += 1
    for vertex in range(size):
        for end in own_ends[first[vertex]:first[vertex + 1]]:
            other = ends[end ^ 1]
            two = met + 2 * class_of[other]
            two[two[0] != 0 and two[0] != other + 1] = other + 1
        for end in own_ends[first[vertex]:first[vertex + 1]]:
            other = ends[end ^ 1]
            two = met + 2 * class_of[other]
            further[end] = two[two[0] == other + 1] if class_of[other] >= 0 else 0
        for end in own_ends[first[vertex]:first[vertex + 1]]:
            two = met + 2 * class_of[ends[end ^ 1]]
            two[0] = two[1] = 0
    paths = []
    for end in range(0, end_count, 2):
        if further[end] and further[end + 1] and class_of[ends[end]] != class_of[ends[end + 1]]:
            paths.append((further[end] - 1, ends[end], ends[end + 1], further[end + 1] - 1))
    return paths
