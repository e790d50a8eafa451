"""SWO and local search in one cycle. SWO builds the first colouring, and keeps on telling which vertices are hard."""

from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy, memset

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.core cimport Score, better, no_solution
from swo.domains.coloring.paper.analyzer cimport blame_extra_colors
from swo.domains.coloring.paper.constructor cimport Constructor
from swo.domains.coloring.domain cimport ColoringDomain
from swo.domains.coloring.auto.portfolio cimport Portfolio, share_at
from swo.rng cimport Rng

cdef int64_t STEP_WORK = 200_000


cdef class HybridDomain(ColoringDomain):
    cdef list owned
    cdef void** parts  # Portfolios; a list cannot be read without the GIL
    cdef int32_t part_count
    cdef int32_t turn
    cdef bint improved
    cdef Score score
    cdef Score kept_score

    # SWO's own run, which aims one below its own best.
    cdef Constructor constructor
    cdef const int32_t* opening_order
    cdef int32_t* built
    cdef int32_t built_target
    cdef bint has_built
    cdef bint just_built
    cdef double share
    cdef double credit
    cdef double* hardness  # blame so far
    cdef bint passes_blame

    def __init__(self, graph, limit, bound, floor, order, list parts, double share, bint passes_blame, slice_work):
        ColoringDomain.__init__(self, graph, limit, bound, floor)
        self.owned = parts
        self.part_count = len(parts)
        self.parts = <void**>self.take(len(parts), sizeof(void*))
        for place, part in enumerate(parts):
            self.parts[place] = <void*><Portfolio?>part
        self.iteration_work = slice_work
        self.improved = True
        self.kept_score = no_solution()
        self.constructor = Constructor(graph)
        self.opening_order = <const int32_t*>self.borrow(order, "int32")
        self.built = self.take_ints(self.size)
        self.hardness = self.take_doubles(self.size)
        self.share = share
        self.passes_blame = passes_blame

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        if self.opening_order == NULL:
            ColoringDomain.first_order(self, order, rng)
        else:
            memcpy(order, self.opening_order, self.size * sizeof(int32_t))
            self.opening_order = NULL

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        cdef int64_t before = budget.work
        cdef int32_t color, used = 0
        cdef void* part
        self.just_built = self.credit >= 0 and self.constructor.run(
            order, self.built_target, self.built, budget, self.has_kept
        )
        if self.just_built:
            for color in self.built[:self.size]:
                used = max(used, color + 1)
            if self.has_kept and not self.has_built:
                for part in self.parts[:self.part_count]:
                    (<Portfolio>part).start_from(self.built + (<Portfolio>part).first_vertex, used)
            if used <= self.built_target or not self.has_built:
                self.built_target, self.has_built = used - 1, True
                self.offer(self.built, used)
            budget.work += 5 * self.size
            self.credit -= budget.work - before
        return self.latest() if self.has_built or self.has_kept else no_solution()

    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil:
        cdef int32_t lag
        cdef int64_t before, end = budget.work + self.iteration_work
        cdef void* part
        if not better(score, no_solution()):
            return score
        # A better colouring is reported at once, since it may end the run.
        while budget.work < end and self.credit < 0 and not better(self.latest(), self.kept_score):
            part = self.hardest_part()
            if self.infeasible or part == NULL or budget.spent():
                break
            before = budget.work
            self.improved |= (<Portfolio>part).step(
                min(self.iteration_work, STEP_WORK), self.hardness + (<Portfolio>part).first_vertex, rng, &budget.work
            )
            self.prove((<Portfolio>part).lower_bound)
            lag = max(0, self.built_target + 1 - (<Portfolio>part).used)
            self.credit += self.share * share_at(lag) * (budget.work - before)
        return self.latest()

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        cdef int32_t vertex
        if not self.just_built:
            memset(blame, 0, self.size * sizeof(double))
            return
        blame_extra_colors(self.built, self.size, self.built_target, blame)
        for vertex in range(self.size if self.passes_blame else 0):
            self.hardness[vertex] += blame[vertex]

    cdef void keep(self) noexcept nogil:
        ColoringDomain.keep(self)
        self.kept_score = self.score

    cdef Score adopt(self, object solution) except *:
        colors, proper = solution
        if proper:
            return self.welcome(colors)
        ColoringDomain.adopt(self, solution)
        memcpy(self.built, self.color, self.size * sizeof(int32_t))
        self.built_target = colors.max(initial=0) + 1
        return no_solution()

    cdef Score welcome(self, object kept) except *:
        """The local searches may start from it. SWO's own run goes on as it was."""
        cdef Arena scratch = Arena()
        self.offer(<const int32_t*>scratch.borrow(kept, "int32"), kept.max(initial=0) + 1)
        return self.latest()

    cdef void offer(self, const int32_t* color, int32_t colors) noexcept nogil:
        cdef void* part
        for part in self.parts[:self.part_count]:
            self.improved |= (<Portfolio>part).offer(color + (<Portfolio>part).first_vertex, colors)

    cdef void* hardest_part(self) noexcept nogil:
        """Parts that lack colours take turns. Failing those, one that needs the most; NULL if that is proven."""
        cdef void* part
        cdef void* hardest = NULL
        cdef int32_t most = self.lower_bound
        for _ in range(self.part_count):
            self.turn = (self.turn + 1) % self.part_count
            if (<Portfolio>self.parts[self.turn]).missing:
                return self.parts[self.turn]
        for part in self.parts[:self.part_count]:
            if (<Portfolio>part).used > most:
                hardest, most = part, (<Portfolio>part).used
        if hardest != NULL:
            (<Portfolio>hardest).lower_bound = max((<Portfolio>hardest).lower_bound, self.lower_bound)
        return hardest

    cdef Score latest(self) noexcept nogil:
        """Joins the parts' best colourings. Each missing vertex gets a colour of its own, past the limit."""
        cdef int32_t vertex, extra = 0
        cdef void* part
        if self.improved:
            for part in self.parts[:self.part_count]:
                (<Portfolio>part).write_best(self.color)
            for vertex in range(self.size):
                if self.color[vertex] < 0:
                    self.color[vertex] = self.limit + extra
                    extra += 1
            self.improved, self.score = False, self.score_latest()
        return self.score
