from libc.stdint cimport int32_t, int64_t

from swo.domains.scheduling.search.lines.sequence cimport LineState
from swo.domains.scheduling.search.lines.auto.exchange cimport Block

cdef enum:
    FAR = 64  # the most slots that a scan reaches, either way

# The cheapest exchange met so far, of those that cost more than `floor`.
ctypedef struct Find:
    double floor
    double change
    Block one
    Block other
    int64_t work

# Moves of the task in slot `index` on its own line. `some_setup` scales how much setup time a move may add.
cdef void scan_line(Find* find, LineState* line, int32_t index, int32_t reach, double some_setup) noexcept nogil
cdef void scan_across(Find* find, Block own, LineState* line, int32_t middle, int32_t reach) noexcept nogil
