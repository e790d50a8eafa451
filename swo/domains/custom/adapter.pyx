"""Lets the compiled cycle drive a domain written in Python."""

from libc.math cimport isfinite, isnan
from libc.stdint cimport INT64_MAX, int32_t, int64_t
from libc.string cimport memcpy, memset

from swo.budget cimport Budget
from swo.core cimport CompiledDomain, Score, no_solution
from swo.rng cimport Rng

from collections.abc import Mapping
from copy import copy

import numpy as np

from swo import validate

# Python's effort cannot be counted, so the default budget assumes a plain greedy pass.
cdef int64_t WORK_PER_CALL = 5000
cdef int64_t WORK_PER_ELEMENT = 2000


cdef int64_t ordered_bits(double value) noexcept:
    """An integer that sorts as the float does, so that the engine compares any scores exactly."""
    cdef int64_t bits
    memcpy(&bits, &value, sizeof(bits))
    return bits if bits >= 0 else -(bits & INT64_MAX)


cdef double from_ordered_bits(int64_t bits) noexcept:
    cdef int64_t magnitude = bits if bits >= 0 else -bits
    cdef double value
    memcpy(&value, &magnitude, sizeof(value))
    return value if bits >= 0 else -value


cdef object snapshot(object solution):
    """Copies plain containers, which a domain may refill. Any other object keeps its identity."""
    if type(solution) in (list, tuple):
        return type(solution)([snapshot(item) for item in solution])
    if isinstance(solution, dict):
        copied = copy(solution)
        for key, value in solution.items():
            copied[key] = snapshot(value)
        return copied
    return solution.copy() if isinstance(solution, (set, np.ndarray)) else solution


cdef class PythonDomain(CompiledDomain):
    cdef object model
    cdef object generator
    cdef Budget budget
    cdef bint improves
    cdef bint whole_scores
    cdef object latest
    cdef object kept

    def __init__(self, model, int32_t size, generator, Budget budget, bint improves):
        self.model = model
        self.size = size
        self.generator = generator
        self.budget = budget
        self.improves = improves
        self.whole_scores = True
        bound = model.lower_bound() if callable(model.lower_bound) else model.lower_bound
        if bound is not None and bound != -np.inf:
            self.lower_bound = self.cost_of(validate.number(self.named("lower_bound"), bound, -np.inf))

    def kept_solution(self):
        return self.kept

    def objective_of(self, cost):
        value = from_ordered_bits(cost)
        return int(value) if self.whole_scores and value.is_integer() else value

    def cost_of(self, objective):
        return ordered_bits(objective)

    cdef void first_order(self, int32_t* order, Rng* rng) noexcept nogil:
        with gil:
            try:
                self.read_order(list(self.model.initial_order(self.generator)), order)
            except BaseException as error:
                self.budget.fail(error)

    cdef Score construct(self, const int32_t* order, Rng* rng, Budget budget) noexcept nogil:
        budget.work += WORK_PER_CALL + WORK_PER_ELEMENT * self.size
        with gil:
            try:
                return self.build(order)
            except BaseException as error:
                budget.fail(error)
                return no_solution()

    cdef void analyze(self, double* blame, Budget budget) noexcept nogil:
        with gil:
            try:
                self.read_blame(self.model.analyze(self.latest), blame)
            except BaseException as error:
                memset(blame, 0, self.size * sizeof(double))
                budget.fail(error)

    cdef void keep(self) noexcept nogil:
        with gil:
            self.kept = self.latest
            try:
                self.kept = snapshot(self.latest)
            except RecursionError:
                pass  # A container that holds itself is kept as it is.
            except BaseException as error:
                self.budget.fail(error)

    cdef Score adopt(self, object solution) except *:
        score = self.model.score(solution)
        if not hasattr(score, "__float__") or isnan(score):
            validate.refuse(f"the result of {self.named('score')}", score, "a number")
        self.whole_scores = self.whole_scores and (type(score) is not float and validate.is_whole(score))
        self.latest = solution
        return Score(0 if self.model.is_feasible(solution) else 1, ordered_bits(score))

    cdef Score build(self, const int32_t* order) except *:
        cdef int32_t place
        solution = self.model.construct([order[place] for place in range(self.size)], self.generator)
        if self.improves:
            improved = self.model.improve(solution, self.generator)
            if improved is not None:  # None: it worked in place.
                solution = improved
        return self.adopt(solution)

    cdef void read_order(self, list elements, int32_t* order) except *:
        cdef int32_t place
        validate.permutation(f"the result of {self.named('initial_order')}", elements, self.size)
        for place in range(self.size):
            order[place] = elements[place]

    cdef void read_blame(self, object given, double* blame) except *:
        cdef int32_t element
        cdef list values = None
        if type(given) is list:
            values = given
        elif isinstance(given, np.ndarray) and given.ndim == 1:
            values = given.tolist()
        elif hasattr(given, "__iter__") and not isinstance(given, Mapping):
            values = list(given)
        if values is None or len(values) != self.size:
            validate.refuse(f"the result of {self.named('analyze')}", given, f"a list of {self.size} numbers")
        for element in range(self.size):
            try:
                blame[element] = values[element]
            except (TypeError, OverflowError):
                blame[element] = -1
            if not isfinite(blame[element]) or blame[element] < 0:
                place = f"the blame of element {element} from {self.named('analyze')}"
                validate.refuse(place, values[element], "a finite number of 0 or more")

    cdef str named(self, str member):
        return f"{type(self.model).__name__}.{member}"
