"""Lets the compiled cycle call a prioritizer written in Python."""

from libc.math cimport INFINITY
from libc.stdint cimport int32_t

from swo.budget cimport Budget
from swo.core cimport CompiledDomain, Prioritizer, Score
from swo.rng cimport Rng

from swo import validate

cdef int WORK_PER_ELEMENT = 500


cdef class PythonPrioritizer(Prioritizer):
    cdef object rule
    cdef object generator
    cdef CompiledDomain domain
    cdef Budget budget

    def __init__(self, rule, generator, CompiledDomain domain, Budget budget):
        self.rule, self.generator, self.domain, self.budget = rule, generator, domain, budget

    cdef void restart(self) noexcept nogil:
        with gil:
            try:
                self.rule.restart()
            except BaseException as error:
                self.budget.fail(error)

    cdef void reorder(
        self, int32_t* order, int32_t count, const double* blame, Score score, Rng* rng
    ) noexcept nogil:
        self.budget.work += WORK_PER_ELEMENT * <long long>count
        with gil:
            try:
                self.ask(order, count, blame, score)
            except BaseException as error:
                self.budget.fail(error)

    cdef void ask(self, int32_t* order, int32_t count, const double* blame, Score score) except *:
        cdef int32_t place
        objective = INFINITY if score.violations else self.domain.objective_of(score.cost)
        elements, blames = [order[place] for place in range(count)], [blame[place] for place in range(count)]
        given = self.rule.reorder(elements, blames, objective, self.generator)
        elements = list(given) if hasattr(given, "__iter__") else [given]
        validate.permutation(f"the result of {type(self.rule).__name__}.reorder", elements, count)
        for place in range(count):
            order[place] = elements[place]
