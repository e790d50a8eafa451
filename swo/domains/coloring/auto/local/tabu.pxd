from libc.stdint cimport int32_t, int64_t, uint64_t, uint8_t

from swo.arena cimport Arena
from swo.domains.coloring.graph.adjacency cimport BitGraph
from swo.domains.coloring.graph.kernels cimport Slots
from swo.rng cimport Rng

cdef enum:
    MOST_TABU_VERTICES = 32768  # a slot names its vertex in 15 bits
    WHEEL = 1024                # moves; no tenure is longer

# A forbidden return of a vertex to a colour.
ctypedef struct Ban:
    int32_t vertex
    int32_t color
    int32_t next_ban  # that ends on the same move


cdef class Tabu(Arena):
    cdef BitGraph graph
    cdef int32_t colors
    cdef int32_t* color
    cdef int64_t conflicts     # edges with both ends alike
    cdef int64_t moves
    cdef int32_t* best         # the last colouring with the fewest conflicts; up to date after run()
    cdef int64_t fewest

    cdef uint64_t* members     # a row a colour
    cdef int32_t* clashes      # by vertex: neighbours of its own colour
    cdef int32_t clashing      # vertices with any
    cdef int32_t* listed
    cdef uint8_t* counts       # [colour][vertex]
    cdef int64_t stride
    cdef Slots slots
    cdef int32_t* slot_of      # by vertex, or -1
    cdef int32_t* vertex_in    # by slot, or -1
    cdef int32_t* idle         # a stack of the slots whose vertex does not clash
    cdef int32_t* idle_place   # by slot
    cdef int32_t idle_count
    cdef Ban[WHEEL] bans       # by the move that made it
    cdef int32_t[WHEEL] first_ban  # by the move that ends it

    # Starts from a colouring with conflicts, in colours 0 .. colors-1. Both return their work.
    cdef int64_t load(self, BitGraph graph, int32_t colors, const int32_t* color) noexcept nogil
    # Goes on until no conflict is left, `moves` reaches `last_move`, or about `work` is done.
    cdef int64_t run(self, int64_t last_move, int64_t work, Rng* rng) noexcept nogil

    cdef uint8_t* column(self, int32_t slot) noexcept nogil
    cdef void toggle(self, int32_t vertex, int32_t color) noexcept nogil
    cdef void move(self, int32_t vertex, int32_t color) noexcept nogil
    cdef int32_t change_clashes(self, int32_t vertex, int32_t color, int32_t change) noexcept nogil
    cdef void set_clashes(self, int32_t vertex, int32_t clashes) noexcept nogil
    cdef void occupy(self, int32_t vertex) noexcept nogil
    cdef void add_band(self) noexcept nogil
    cdef void drop_band(self) noexcept nogil
