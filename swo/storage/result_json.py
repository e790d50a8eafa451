"""The swo-result file."""

import json
from datetime import date, timedelta
from typing import Any

import numpy as np

from swo import validate
from swo.domains.registry import KINDS
from swo.errors import InputError, show
from swo.files import times
from swo.files.format import Format, SolutionFormats, check_header
from swo.files.source import Source
from swo.result import Change, Result

SOLUTIONS = tuple(dict.fromkeys(kind.solutions for kind in KINDS if kind.solutions))

_NAME, _NEWEST_VERSION = "swo-result", 2
_SUMMARY = (
    *("problem", "method", "seed", "workers", "status", "stop"),
    *("objective", "lower_bound", "iterations", "seconds"),
)


def formats_of(solution: Any) -> SolutionFormats | None:
    return next((each for each in SOLUTIONS if isinstance(solution, each.holds)), None)


def to_text(result: Result) -> str:
    formats = formats_of(result.solution)
    version = 2 if result.changes is not None else formats.version(result.solution) if formats else 1
    document = {"format": _NAME, "version": version} | {key: getattr(result, key) for key in _SUMMARY}
    if result.violations:
        document["violations"] = result.violations
    if result.reason:
        document["reason"] = result.reason
    if result.changes is not None:
        document |= {"now": result.now, "moves": result.moves, "changes": [each._asdict() for each in result.changes]}
    try:
        solution = (formats.to_json if formats else _dumps)(result.solution)
        return f'{_dumps(document)[:-1]}, "solution": {solution}}}\n'
    except (TypeError, ValueError) as error:
        raise InputError(f"the result cannot be written as JSON: {error}") from None


def _dumps(item: Any) -> str:
    return json.dumps(item, default=_plain, allow_nan=False)


def _plain(item: Any) -> Any:
    if formats := formats_of(item):  # A user's own solution may hold one of ours.
        return json.loads(formats.to_json(item))
    if isinstance(item, date | timedelta):
        return times.as_json(item)
    if isinstance(item, np.ndarray | np.generic):
        return item.tolist()
    raise TypeError(f"it holds {show(item)}")


def _read(source: Source) -> Any:
    """A Result, or only the solution if the file leaves out the rest."""
    document = source.json
    check_header(document, _NAME, _NEWEST_VERSION)
    if "solution" not in document:
        raise InputError("the file has no 'solution'")
    solution = _solution(document["solution"], document.get("problem"))
    if not all(key in document for key in _SUMMARY):
        return solution
    violations = document.get("violations")
    return Result(
        solution=solution,
        violations=tuple(violations) if isinstance(violations, list) else (),
        reason=document.get("reason"),
        **{key: document[key] for key in _SUMMARY},
        **_replanned(document, formats_of(solution)),
    )


def _replanned(document: dict[str, Any], formats: SolutionFormats | None) -> dict[str, Any]:
    if "changes" not in document or formats is None:
        return {}

    def moment(place: str, given: Any) -> Any:
        return None if given is None else formats.moment(place, given)

    changes = []
    for number, given in enumerate(validate.listed("changes", document["changes"])):
        if not isinstance(given, dict) or given.get("change") not in ("added", "removed", "moved", "retimed"):
            validate.refuse(f"changes[{number}]", given, "an object with a name and a change")
        name = validate.name(f"changes[{number}]: name", given.get("name"))
        lines = (
            given.get(key) and validate.name(f"changes[{number}]: {key}", given[key]) for key in Change._fields[2:4]
        )
        times = (moment(f"changes[{number}]: {key}", given.get(key)) for key in Change._fields[4:])
        changes.append(Change._make([name, given["change"], *lines, *times]))
    return {"changes": tuple(changes), "now": moment("now", document.get("now"))}


def _solution(given: Any, name: Any) -> Any:
    if any(kind.name == name and not kind.solutions for kind in KINDS):
        return given
    formats = next((each for each in SOLUTIONS if each.is_json(given)), None)
    return (
        formats.from_json(given, name)
        if formats
        else validate.refuse("the solution", given, "a schedule or a colouring")
    )


FORMAT = Format(
    name=_NAME,
    extensions=(".json",),
    holds=Result,
    recognizes=lambda source: source.is_json and (source.json.get("format") == _NAME or "solution" in source.json),
    read=_read,
    write=lambda result: to_text(result).encode(),
)
