from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.lines.sequence cimport LineState
from swo.domains.scheduling.search.lines.plant cimport Plant
from swo.rng cimport Rng

# The best place found so far for a task: it would follow slot `after`, and add `price`.
ctypedef struct Insertion:
    double price
    LineState* line
    int32_t after
    int32_t ties
    bint prefers_slack  # between equal prices, the line with less work wins; otherwise, and then, chance
    int64_t load

# Only a place that adds `most` or less will be taken.
cdef Insertion no_insertion(double most, bint prefers_slack) noexcept nogil
# Improves `best` with the places after slots first .. last. Returns its work.
cdef int64_t consider(
    Plant plant, LineState* line, int32_t task, int32_t first, int32_t last, Insertion* best, Rng* rng
) noexcept nogil
