"""The wording of a result."""

from collections.abc import Sequence

import swo
from swo.domains.registry import kind_of
from swo.errors import counted
from swo.storage.inspection import in_brief

_VIOLATIONS_SHOWN = 10
_STOPS = {
    "time_limit": "the time limit",
    "iterations": "the limit on iterations",
    "stall": "a stall",
    "target": "reaching the target",
    "budget": "the default budget (give --time-limit to search longer)",
    "optimal": "a proof of optimality",
    "infeasible": "a proof that no solution is valid",
    "cancelled": "the loss of the cluster",
}


def describe_violations(violations: Sequence[str]) -> list[str]:
    lines = [f"  {violation}" for violation in violations[:_VIOLATIONS_SHOWN]]
    return lines + ["  and more; --json lists them"] * (len(violations) > _VIOLATIONS_SHOWN)


def summary(title: str, problem: object, result: swo.Result, interruption: str) -> str:
    kind = kind_of(problem)
    bound = result.lower_bound and kind.describe_bound(problem, result.lower_bound)
    outcome = kind.describe_objective(problem, result.objective) + f" (lower bound {bound})" * (bound is not None)
    if result.violations:
        outcome = f"no valid solution; the best attempt has {outcome}, but"
    effort = f"{counted(result.iterations, 'iteration')} of {result.method} in {result.seconds:.2f} s"
    effort += f" on {result.workers} workers" * (result.workers > 1)
    return "\n".join(
        [
            f"{title}: {kind.describe_size(problem)}",
            *in_brief(problem),
            f"{result.status}: {outcome}",
            *describe_violations(result.violations),
            *([f"none can exist: {result.reason}"] if result.reason else []),
            *(() if result.violations or result.stop == "interrupted" else kind.outlook(problem, result)),
            f"{effort}, ended by {interruption if result.stop == 'interrupted' else _STOPS[str(result.stop)]}",
        ]
    )
