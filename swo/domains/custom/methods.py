"""The methods for a user's domain: the plain cycle, and the same with the domain's improve()."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from swo import expect
from swo.budget import Budget
from swo.domains.custom.adapter import PythonDomain
from swo.domains.custom.check import check
from swo.domains.custom.model import Domain
from swo.domains.kind import Kind, Method, Plan
from swo.prioritizers import Sticky


@dataclass(frozen=True)
class Cycle(Method):
    improve: bool

    @property
    def name(self) -> str:
        return "auto" if self.improve else "paper"

    def _plan(self, problem: Domain, initial: Any, seed: int, budget: Budget) -> Plan:
        size = expect.whole(f"{type(problem).__name__}.size", getattr(problem, "size", None), 0, 2**31 - 3)
        return Plan(
            domain=PythonDomain(problem, size, np.random.default_rng(seed), budget, self.improve),
            initial=initial,
            decode=lambda solution: solution,
            prioritizer=Sticky(step=0.3),
            restarts="auto",
            scale=size,
        )


CUSTOM = Kind(name="custom", problem_type=Domain, methods=(Cycle(True), Cycle(False)), check=check)
