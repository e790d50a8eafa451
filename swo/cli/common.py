"""What the commands share: exit statuses, the input flags, and the wording of a result."""

import argparse
import sys
from collections.abc import Sequence
from typing import Any

import swo
from swo.domains.coloring.model import ELEMENTS
from swo.formats import FORMATS

VALID, NO_SOLUTION, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130

_VIOLATIONS_SHOWN = 10
_STOPS = {
    "time_limit": "the time limit",
    "iterations": "the limit on iterations",
    "stall": "a stall",
    "target": "reaching the target",
    "budget": "the default budget (give --time-limit to search longer)",
    "optimal": "a proof of optimality",
    "infeasible": "a proof that no solution is valid",
    "interrupted": "Ctrl-C",
}

Problem = swo.ColoringProblem | swo.SchedulingProblem


def complain(message: str) -> None:
    print(f"swo: {message}", file=sys.stderr)


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph or a plant, plain or compressed")
    group = parser.add_argument_group("input")
    names = ", ".join(each.name for each in FORMATS if each.holds is not swo.Result)
    group.add_argument("--format", metavar="F", help=f"{names}; by default, what the content shows")
    group.add_argument("--colors", metavar="K", type=int, help="any colouring with at most K colours will do")
    group.add_argument("--elements", choices=ELEMENTS, help="what to colour: by default, a graph's vertices")
    group.add_argument("--distance", type=int, choices=(1, 2), help="2: vertices with a common neighbour differ too")
    group.add_argument("--balanced", action="store_true", default=None, help="class sizes differ by at most one")


def read_problem(options: argparse.Namespace) -> Problem:
    given = {key: getattr(options, key) for key in ("colors", "elements", "distance", "balanced")}
    settings = {key: value for key, value in given.items() if value is not None}
    problem = swo.read(options.file, options.format, **settings)
    if not isinstance(problem, Problem):
        raise swo.InputError(f"{options.file}: this is a result; expected a graph or a plant")
    return problem


def read_solution(path: str) -> Any:
    solution = swo.read(path)
    if isinstance(solution, Problem):
        raise swo.InputError(f"{path}: this is a problem; expected a result, as --output writes it")
    return solution


def describe_objective(problem: Problem, objective: float) -> str:
    if isinstance(problem, swo.ColoringProblem):
        return _counted(objective, "colour")
    return f"cost {objective}"


def describe_violations(violations: Sequence[str]) -> list[str]:
    lines = [f"  {violation}" for violation in violations[:_VIOLATIONS_SHOWN]]
    return lines + ["  and more; --json lists them"] * (len(violations) > _VIOLATIONS_SHOWN)


def summary(title: str, problem: Problem, result: swo.Result) -> str:
    if isinstance(problem, swo.ColoringProblem):
        conflicts = _counted(problem.edge_count, "edge" if problem._groups is None else "conflict")
        size = f"{len(problem.vertices):,} {problem.elements}, {conflicts}"
    else:
        size = f"{_counted(len(problem.tasks), 'task')} on {_counted(len(problem.lines), 'line')}"
    outcome = f"{describe_objective(problem, result.objective)} (lower bound {result.lower_bound})"
    if result.violations:
        outcome = f"no valid solution; the best attempt has {outcome}, but"
    effort = f"{_counted(result.iterations, 'iteration')} of {result.method} in {result.seconds:.2f} s"
    return "\n".join(
        [
            f"{title}: {size}",
            f"{result.status}: {outcome}",
            *describe_violations(result.violations),
            *([f"none can exist: {result.reason}"] if result.reason else []),
            f"{effort}, ended by {_STOPS[str(result.stop)]}",
        ]
    )


def _counted(count: float, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
