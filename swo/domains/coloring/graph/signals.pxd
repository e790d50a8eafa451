# Lets Ctrl-C through a long pass over a graph.
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int64_t

from swo.budget cimport INTERRUPTED, Budget


cdef inline int heed_signals(int64_t* unheeded, int64_t reads) except -1 nogil:
    """Counts the pass's reads. A million take some tens of milliseconds, which makes waiting for the GIL rare."""
    unheeded[0] += reads
    if unheeded[0] > 1 << 20:
        unheeded[0] = 0
        with gil:
            PyErr_CheckSignals()
    return 0


cdef inline bint gives_up(Budget budget, bint optional) noexcept nogil:
    """Whether to leave a construction half done. A run is owed its first one, unless Ctrl-C ends it."""
    return budget.spent() and (optional or budget.reason == INTERRUPTED)
