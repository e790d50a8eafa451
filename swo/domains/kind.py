"""What a domain tells the solver about itself."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from types import UnionType
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from swo.budget import Budget
from swo.core import CompiledDomain
from swo.errors import InputError, show, suggest, warn
from swo.prioritizers.rules import Prioritizer
from swo.result import Check

Restarts = int | Literal["auto"]


@dataclass(frozen=True, kw_only=True)
class Plan:
    """What the searches of one run share, with the method's own defaults."""

    new_domain: Callable[[int, Budget], CompiledDomain]  # for one search, from its seed and its budget
    initial: Any  # the caller's solution as the domain adopts it, or None
    decode: Callable[[Any], Any]  # from the domain's kept solution to the caller's
    prioritizer: Prioritizer
    restarts: Restarts
    # For each of the problem's elements, the domain's, or -1 if set-up settled it. None if they are the same.
    elements: NDArray[np.int32] | None = None
    scale: float  # the problem's size in elements, which sets the default budget
    footprint: int = 600  # the bytes that a search comes to touch for each unit of scale; it may reserve far more
    improves: bool = True  # whether the cycle calls the domain's improve()
    reason: str | None = None  # why no solution is valid, where set-up has proven that


class Method(ABC):
    """A way to search one kind of problem."""

    @property
    @abstractmethod
    def name(self) -> str: ...

    @abstractmethod
    def _plan(self, problem: Any, initial: Any, budget: Budget) -> Plan: ...


@dataclass(frozen=True, kw_only=True)
class Kind:
    name: str
    problem_type: type | UnionType
    methods: Sequence[Method]
    check: Callable[[Any, Any], Check]

    def method(self, wanted: str | Method) -> Method:
        """The method of that name, or the caller's own settings of one."""
        for method in self.methods:
            if wanted == method.name:
                return method
            if isinstance(wanted, Method) and type(wanted) is type(method):
                return wanted
        names = [method.name for method in self.methods]
        raise InputError(f"a {self.name} problem has no method {show(wanted)}; {suggest(wanted, names)}")


def warn_of_invalid_start(verdict: Check, matched: bool) -> None:
    """An `initial` that breaks rules is still a hint, unless it has nothing to do with the problem."""
    if not verdict.valid and not matched:
        raise InputError(f"the initial solution is not one of this problem: {verdict.violations[0]}")
    if not verdict.valid:
        warn(f"the initial solution is not valid, and serves only as a hint: {verdict.violations[0]}")
