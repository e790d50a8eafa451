"""The methods for a user's domain: the plain cycle, and the same with the domain's improve()."""

from copy import copy, deepcopy
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

from swo import validate
from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.custom.adapter import PythonDomain
from swo.domains.custom.check import check
from swo.domains.custom.model import Domain
from swo.domains.kind import Kind, Method, Plan
from swo.errors import InputError
from swo.prioritizers.rules import Sticky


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


def another(problem: Any) -> Any:
    """A domain or a prioritizer for a further search at the same time, since each may hold scratch memory."""
    try:
        return copy(problem) if isinstance(problem, CompiledDomain) else deepcopy(problem)
    except MemoryError:
        raise
    except Exception as error:
        advice = "give it a __reduce__ that makes a fresh one, or use one worker"
        raise InputError(f"each worker needs its own {type(problem).__name__}, but: {error}; {advice}") from error


CUSTOM = Kind(name="custom", problem_type=Domain | CompiledDomain, methods=(Cycle(True), Cycle(False)), check=check)
