"""What the commands share: the wording of a result."""

from collections.abc import Sequence

import swo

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

Problem = swo.ColoringProblem | swo.SchedulingProblem | swo.ProjectProblem


def describe_objective(problem: Problem, objective: float) -> str:
    if isinstance(problem, swo.ColoringProblem):
        return _counted(objective, "colour")
    if isinstance(problem, swo.ProjectProblem) and problem.objective == {"makespan": 1, "tardiness": 0}:
        return f"makespan {objective}"
    return f"cost {objective}"


def describe_violations(violations: Sequence[str]) -> list[str]:
    lines = [f"  {violation}" for violation in violations[:_VIOLATIONS_SHOWN]]
    return lines + ["  and more; --json lists them"] * (len(violations) > _VIOLATIONS_SHOWN)


def summary(title: str, problem: Problem, result: swo.Result, interruption: str) -> str:
    if isinstance(problem, swo.ColoringProblem):
        conflicts = _counted(problem.edge_count, "edge" if problem._groups is None else "conflict")
        size = f"{len(problem.vertices):,} {problem.elements}, {conflicts}"
    elif isinstance(problem, swo.ProjectProblem):
        size = f"{_counted(len(problem.tasks), 'task')}, {_counted(len(problem.resources), 'resource')}"
    else:
        size = f"{_counted(len(problem.tasks), 'task')} on {_counted(len(problem.lines), 'line')}"
    outcome = f"{describe_objective(problem, result.objective)} (lower bound {result.lower_bound})"
    if result.violations:
        outcome = f"no valid solution; the best attempt has {outcome}, but"
    effort = f"{_counted(result.iterations, 'iteration')} of {result.method} in {result.seconds:.2f} s"
    effort += f" on {result.workers} workers" * (result.workers > 1)
    return "\n".join(
        [
            f"{title}: {size}",
            f"{result.status}: {outcome}",
            *describe_violations(result.violations),
            *([f"none can exist: {result.reason}"] if result.reason else []),
            f"{effort}, ended by {interruption if result.stop == 'interrupted' else _STOPS[str(result.stop)]}",
        ]
    )


def _counted(count: float, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
