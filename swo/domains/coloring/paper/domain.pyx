"""The paper's colouring method: its constructor and its analyzer, and nothing more."""

from libc.stdint cimport int32_t

from swo.budget cimport Budget
from swo.core cimport Score, no_solution
from swo.domains.coloring.paper.analyzer cimport blame_extra_colors, blame_first_only
from swo.domains.coloring.paper.constructor cimport Constructor
from swo.domains.coloring.domain cimport ColoringDomain
from swo.rng cimport Rng


cdef class PaperDomain(ColoringDomain):
    cdef Constructor constructor
    cdef bint blames_first_only
    cdef const int32_t* order

    def __init__(self, graph, limit, bound, Constructor constructor, bint blames_first_only):
        ColoringDomain.__init__(self, graph, limit, bound)
        self.constructor = constructor
        self.blames_first_only = blames_first_only

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        self.order = order
        if not self.constructor.run(order, self.target, self.color, budget, self.has_kept):
            return no_solution()
        return self.score_latest()

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        blame_extra_colors(self.color, self.size, self.target, blame)
        if self.blames_first_only:
            blame_first_only(self.color, self.order, self.size, self.renumber, blame)
