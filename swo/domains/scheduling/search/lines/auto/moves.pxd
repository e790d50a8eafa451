from libc.stdint cimport int32_t

from swo.arena cimport Arena
from swo.domains.scheduling.search.lines.auto.walk cimport Walk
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
    AFTER_NEIGHBOR   # behind a task that needs little setup before it
    BEFORE_NEIGHBOR
    AIMS

ctypedef struct Recipe:
    Shape sent
    Aim aim
    Shape returned


cdef class Moves(Arena):
    cdef Plant plant
    cdef Walk walk
    cdef int32_t neighbor_count
    cdef const int32_t* good_before    # [family * neighbor_count + rank]
    cdef const int32_t* good_after
    cdef const int32_t* first_member  # by family
    cdef const int32_t* members
    cdef int32_t* spare

    # Prices `count` random moves of one recipe, and makes those that the walk accepts.
    cdef void run(self, Recipe recipe, int32_t count, Rng* rng) noexcept nogil
