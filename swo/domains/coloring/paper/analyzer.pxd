from libc.stdint cimport int32_t

# One unit for each colour that a vertex lies beyond the target set.
cdef void blame_extra_colors(const int32_t* color, int32_t size, int32_t target, double* blame) noexcept nogil
# Leaves blame only on the first vertex in `order` of each extra colour. `seen` is zero before and after.
cdef void blame_first_only(
    const int32_t* color, const int32_t* order, int32_t size, int32_t* seen, double* blame
) noexcept nogil
