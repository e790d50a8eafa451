"""The paper's colouring method: its constructor and its analyzer, and nothing more."""

from libc.stdint cimport int32_t

from swo.budget cimport Budget
from swo.core cimport Score, no_solution
from swo.domains.coloring.domain cimport ColoringDomain, blame_extra_colors
from swo.domains.coloring.paper.constructor cimport Constructor
from swo.rng cimport Rng


cdef class PaperDomain(ColoringDomain):
    cdef Constructor constructor
    cdef bint blames_first_only
    cdef const int32_t* order

    def __init__(self, reduced, limit, bint blames_first_only, switches, Budget budget):
        ColoringDomain.__init__(self, reduced.graph, limit, reduced.bound, budget)
        self.constructor = Constructor(reduced.graph, **switches)
        self.blames_first_only = blames_first_only

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        self.order = order
        if not self.constructor.run(order, self.target, self.color, budget, self.has_kept):
            return no_solution()
        return self.score_latest()

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        cdef int32_t vertex
        cdef int32_t* seen = self.renumber
        blame_extra_colors(self.color, self.size, self.target, blame)
        if not self.blames_first_only:
            return
        # Only the first vertex in the order of each extra colour keeps its blame (section 4.3).
        for vertex in self.order[:self.size]:
            if seen[self.color[vertex]]:
                blame[vertex] = 0
            seen[self.color[vertex]] = True
        for vertex in range(self.size):
            seen[self.color[vertex]] = False
