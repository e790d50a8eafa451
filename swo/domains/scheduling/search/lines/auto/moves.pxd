from libc.stdint cimport int32_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.lines.auto.walk cimport Chain
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.rng cimport Rng

# How a block grows around a task.
cdef enum Shape:
    ONE
    FEW
    MANY
    BATCH       # the run of its family
    BATCH_PART
    BATCHES
    TAIL        # to the end of the line
    GAP         # no task: the place before it
    SEAM        # no task: the place before its batch
    SHAPES

# Where a block is sent.
cdef enum Aim:
    NEARBY
    ALONG
    ACROSS      # to the same time on another line
    ANYWHERE
    AFTER_KIN   # behind a task that needs little setup before it
    BEFORE_KIN
    AIMS

ctypedef struct Recipe:
    Shape sent
    Aim aim
    Shape returned


cdef class Moves(Arena):
    cdef Plant plant
    cdef Chain chain
    cdef int32_t kin_count
    cdef const int32_t* kin_before    # [family * kin_count + rank]
    cdef const int32_t* kin_after
    cdef const int32_t* first_member  # by family
    cdef const int32_t* members
    cdef int32_t* spare

    # Prices `count` random moves of one recipe, and makes those that the chain accepts.
    cdef void run(self, Recipe recipe, int32_t count, Rng* rng) noexcept nogil
