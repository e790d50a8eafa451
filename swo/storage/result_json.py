"""The swo-result file."""

import json
from datetime import date, timedelta
from typing import Any

import numpy as np

from swo.domains.coloring.model.solution import Coloring, as_coloring
from swo.domains.scheduling.model.project_schedule import ProjectSchedule, as_project_schedule
from swo.domains.scheduling.model.schedule import Schedule, as_schedule
from swo.errors import InputError, show
from swo.files import times
from swo.files.format import Format, check_header
from swo.files.source import Source
from swo.result import Result

_NAME, _VERSION = "swo-result", 1
_SUMMARY = (
    *("problem", "method", "seed", "workers", "status", "stop"),
    *("objective", "lower_bound", "iterations", "seconds"),
)


def to_text(result: Result) -> str:
    document = {"format": _NAME, "version": _VERSION} | {key: getattr(result, key) for key in _SUMMARY}
    if result.violations:
        document["violations"] = result.violations
    if result.reason:
        document["reason"] = result.reason
    try:
        return f'{_dumps(document)[:-1]}, "solution": {_solution_text(result.solution)}}}\n'
    except (TypeError, ValueError) as error:
        raise InputError(f"the result cannot be written as JSON: {error}") from None


def _dumps(item: Any) -> str:
    return json.dumps(item, default=_plain, allow_nan=False)


def _solution_text(solution: Any) -> str:
    """A million numbered vertices take seconds by way of a dict, and a fraction of one by way of a template."""
    if not isinstance(solution, Coloring) or set(map(type, names := list(solution))) != {int}:
        return _dumps(solution)
    entries = names * 2
    entries[::2], entries[1::2] = names, solution._colors[solution._colors >= 0].tolist()
    return '{"colors": {' + ('"%d": %d, ' * len(names))[:-2] % tuple(entries) + "}}"


def _plain(item: Any) -> Any:
    if isinstance(item, Coloring):
        return {"colors": colors_by_text(item)}
    if isinstance(item, Schedule):
        return {"tasks": [task._asdict() for task in item.tasks], "rejected": item.rejected}
    if isinstance(item, ProjectSchedule):
        return {"tasks": [task._asdict() for task in item.tasks], "rejected": []}
    if isinstance(item, date | timedelta):
        return times.as_json(item)
    if isinstance(item, np.ndarray | np.generic):
        return item.tolist()
    raise TypeError(f"it holds {show(item)}")


def colors_by_text(coloring: Coloring) -> dict[str, int]:
    colors = coloring._keyed_by(map(str, coloring))
    if len(colors) < len(coloring):
        raise InputError("two vertices have names that read the same as text, such as 1 and '1'")
    return colors


def _read(source: Source) -> Any:
    """A Result, or only the solution if the file leaves out the rest."""
    document = source.json
    check_header(document, _NAME, _VERSION)
    if "solution" not in document:
        raise InputError("the file has no 'solution'")
    solution = document["solution"]
    if document.get("problem") != "custom":
        solution = _solution(solution, document.get("problem"))
    if not all(key in document for key in _SUMMARY):
        return solution
    violations = document.get("violations")
    return Result(
        solution=solution,
        violations=tuple(violations) if isinstance(violations, list) else (),
        reason=document.get("reason"),
        **{key: document[key] for key in _SUMMARY},
    )


def _solution(given: Any, problem: Any) -> Coloring | Schedule | ProjectSchedule:
    if not isinstance(given, dict) or not isinstance(rows := given.get("tasks"), list):
        return as_coloring(given)
    has_no_lines = bool(rows) and not any(isinstance(row, dict) and "line" in row for row in rows)
    is_project = problem == "project" or (problem is None and has_no_lines)
    return as_project_schedule(given) if is_project else as_schedule(given)


FORMAT = Format(
    name=_NAME,
    extensions=(".json",),
    holds=Result,
    recognizes=lambda source: source.is_json and (source.json.get("format") == _NAME or "solution" in source.json),
    read=_read,
    write=lambda result: to_text(result).encode(),
)
