"""The swo-result file."""

import json
from datetime import date, timedelta
from typing import Any

import numpy as np

from swo import times
from swo.domains.coloring.solution import Coloring, as_coloring
from swo.domains.scheduling.solution import Schedule, as_schedule
from swo.errors import InputError, show
from swo.formats.format import Format, check_header
from swo.formats.source import Source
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
    document["solution"] = result.solution
    try:
        return json.dumps(document, default=_plain, allow_nan=False) + "\n"
    except (TypeError, ValueError) as error:
        raise InputError(f"the result cannot be written as JSON: {error}") from None


def _plain(item: Any) -> Any:
    if isinstance(item, Coloring):
        return {"colors": colors_by_text(item)}
    if isinstance(item, Schedule):
        return {"tasks": [task._asdict() for task in item.tasks], "rejected": item.rejected}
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
        is_schedule = isinstance(solution, dict) and isinstance(solution.get("tasks"), list)
        solution = as_schedule(solution) if is_schedule else as_coloring(solution)
    if not all(key in document for key in _SUMMARY):
        return solution
    violations = document.get("violations")
    return Result(
        solution=solution,
        violations=tuple(violations) if isinstance(violations, list) else (),
        reason=document.get("reason"),
        **{key: document[key] for key in _SUMMARY},
    )


FORMAT = Format(
    name=_NAME,
    extensions=(".json",),
    holds=Result,
    recognizes=lambda source: source.is_json and (source.json.get("format") == _NAME or "solution" in source.json),
    read=_read,
    write=lambda result: to_text(result).encode(),
)
