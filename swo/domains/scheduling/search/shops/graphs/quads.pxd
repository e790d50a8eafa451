cdef extern from "quads.h" nogil:
    ctypedef struct Quad:
        pass

    Quad quad_of(float x)
    Quad quad_sum(Quad x, Quad y)
    Quad quad_product(Quad x, Quad y)
    Quad quad_max(Quad x, Quad y)
    Quad quad_if_below(Quad x, Quad limit, Quad value)  # and 0 elsewhere
    float quad_total(Quad x)


cdef inline Quad added(Quad x, float amount) noexcept nogil:
    return quad_sum(x, quad_of(amount))
