"""Asks a user's domain afresh what it makes of a solution."""

from typing import Any

from swo.result import Check


def check(domain: Any, solution: Any) -> Check:
    is_feasible = not hasattr(domain, "is_feasible") or domain.is_feasible(solution)
    violations = [] if is_feasible else [f"{type(domain).__name__}.is_feasible is false"]
    return Check._of(domain.score(solution), violations)
