"""Asks a user's domain afresh what it makes of a solution."""

from typing import Any

from swo.domains.custom.model import Domain
from swo.result import Check


def check(domain: Domain, solution: Any) -> Check:
    violations = [] if domain.is_feasible(solution) else [f"{type(domain).__name__}.is_feasible is false"]
    return Check._of(domain.score(solution), violations)
