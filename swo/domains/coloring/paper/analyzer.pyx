"""Blame for vertices that fell outside the target set (sections 4.1 and 4.3)."""


cdef void blame_extra_colors(const int32_t* color, int32_t size, int32_t target, double* blame) noexcept nogil:
    cdef int32_t vertex
    for vertex in range(size):
        blame[vertex] = max(<int32_t>0, <int32_t>(color[vertex] - target + 1))


cdef void blame_first_only(
    const int32_t* color, const int32_t* order, int32_t size, int32_t* seen, double* blame
) noexcept nogil:
    cdef int32_t vertex
    for vertex in order[:size]:
        if seen[color[vertex]]:
            blame[vertex] = 0
        seen[color[vertex]] = True
    for vertex in range(size):
        seen[color[vertex]] = False
