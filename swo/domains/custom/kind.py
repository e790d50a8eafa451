"""The methods for a user's domain: the plain cycle, and the same with the domain's improve()."""

from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

from swo import validate
from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.custom.adapter import PythonDomain
from swo.domains.custom.model import Domain
from swo.domains.kind import Kind, Method, Plan, another
from swo.errors import InputError
from swo.prioritizers import Sticky
from swo.result import Check


@dataclass(frozen=True)
class Cycle(Method):
    improve: bool

    @property
    def name(self) -> str:
        return "auto" if self.improve else "paper"

    def _plan(self, problem: Domain | CompiledDomain, initial: Any, budget: Budget) -> Plan:
        name, searches = type(problem).__name__, count()
        size = validate.whole(f"{name}.size", getattr(problem, "size", None), 0, 2**31 - 3)
        if not hasattr(problem, "score"):
            raise InputError(f"{name} needs a method score(solution), with which results are checked")

        def new_domain(seed: int, budget: Budget) -> CompiledDomain:
            own = another(problem) if next(searches) else problem
            if isinstance(own, CompiledDomain):
                return own
            return PythonDomain(own, size, np.random.default_rng(seed), budget, self.improve)

        return Plan(
            new_domain=new_domain,
            initial=initial,
            decode=lambda solution: solution,
            prioritizer=Sticky(step=0.3),
            restarts="auto",
            scale=size,
            improves=self.improve,
        )


def check(domain: Any, solution: Any) -> Check:
    """Asks the domain afresh what it makes of a solution."""
    is_feasible = not hasattr(domain, "is_feasible") or domain.is_feasible(solution)
    violations = [] if is_feasible else [f"{type(domain).__name__}.is_feasible is false"]
    return Check._of(domain.score(solution), violations)


CUSTOM = Kind(
    name="custom",
    problem_type=Domain | CompiledDomain,
    methods=(Cycle(True), Cycle(False)),
    check=check,
    has_state=True,
    is_compiled=lambda problem: isinstance(problem, CompiledDomain),
)
