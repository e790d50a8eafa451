from libc.stdint cimport int32_t, int64_t

from swo.core cimport Score
from swo.domains.scheduling.plant cimport Plant
from swo.rng cimport Rng

# A task in its place on a line, as early as the order allows.
ctypedef struct Slot:
    int32_t task
    int32_t family
    int64_t release
    int64_t due
    int64_t weight
    int64_t duration
    int64_t setup   # before it; negative is forbidden, and takes no time
    int64_t idle    # how long the line waits for it, which absorbs that much delay from before
    int64_t end
    # Delaying this task by d costs the line at least d * slope, and exactly that while d <= slack.
    int64_t slope
    int64_t slack

# Tasks fill slots 1 .. count. Slots 0 and count + 1 are sentinels that cost nothing.
ctypedef struct Line:
    Slot* slots
    int32_t number
    int32_t count
    Score score

# The best place found so far for a task: it would follow slot `after`, and add `price` to the score.
ctypedef struct Insertion:
    Score price
    Line* line
    int32_t after
    int64_t duration
    int32_t ties

cdef Insertion no_insertion() noexcept nogil
cdef void clear(Line* line) noexcept nogil
# Improves `best` with the places after slots first .. count, breaking ties at random. Returns its work.
cdef int64_t consider(
    Plant plant, Line* line, int32_t task, int64_t duration, int32_t first, Insertion* best, Rng* rng
) noexcept nogil
# Returns its work.
cdef int64_t insert(Plant plant, int32_t task, const Insertion* place) noexcept nogil
# Makes a line run these tasks, in this order.
cdef void fill(Plant plant, Line* line, const int32_t* tasks, int32_t count) noexcept nogil
cdef void copy(Line* target, const Line* source) noexcept nogil


cdef inline int64_t tardiness(const Slot* slot, int64_t end) noexcept nogil:
    return slot.weight * max(0, end - slot.due)
