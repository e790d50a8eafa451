# The contracts that domains and prioritizers implement. Elements are numbered 0 .. size-1.
from libc.stdint cimport int32_t, int64_t

from swo.arena cimport Arena
from swo.budget cimport Budget
from swo.rng cimport Rng

ctypedef struct Score:
    int64_t violations  # 0 for a valid solution; fewer beats any cost
    int64_t cost


cdef inline bint better(Score one, Score other) noexcept nogil:
    return one.violations < other.violations or (one.violations == other.violations and one.cost < other.cost)


cdef class CompiledDomain(Arena):
    # One search's view of a problem. It holds two solutions: the latest and the kept.
    cdef readonly int32_t size
    # No valid solution costs less. It may rise during the run; a solution that meets it ends the run.
    cdef readonly int64_t lower_bound
    # Set once it is proven that no solution is valid.
    cdef readonly bint infeasible
    # Optional: cycles count as one iteration until they have done this much work, or found a new best.
    cdef int64_t iteration_work

    # Fills `order` with each element once, at the start and at every restart.
    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil
    # Builds the latest solution, adding its effort to budget.work. Once the budget is spent it may
    # cut corners or return no_solution(), but the first call of a run should still finish a solution.
    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil
    # Optional: a few milliseconds of local search, which may replace the latest solution and its score.
    cdef Score improve(self, Score score, Rng* rng, Budget budget) noexcept nogil
    # Overwrites all of `blame`, each >= 0, for the latest solution.
    cdef void analyze(self, double* blame, Budget budget) noexcept nogil
    # The latest solution is the best so far: keep it.
    cdef void keep(self) noexcept nogil
    # Optional: makes a caller's solution the latest. One that only serves as a hint returns no_solution().
    cdef Score adopt(self, object solution) except *
    # Optional: another thread's kept_solution() is valid, and better than this one's. To take it up, make it the
    # latest and return its score. It comes between two cycles.
    cdef Score welcome(self, object kept) except *


cdef class Prioritizer(Arena):
    # Optional: the next order is a fresh one, so forget what came before.
    cdef void restart(self) noexcept nogil
    # Turns an order of `count` elements, which gave `score`, into the next. `blame` is indexed by element.
    cdef void reorder(
        self, int32_t* order, int32_t count, const double* blame, Score score, Rng* rng
    ) noexcept nogil


# Worse than the score of any solution.
cdef Score no_solution() noexcept nogil
