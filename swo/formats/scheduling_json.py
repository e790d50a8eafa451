"""The swo-scheduling file."""

import json
from collections.abc import Collection, Mapping
from dataclasses import fields
from datetime import date, timedelta, tzinfo
from typing import Any

from swo import expect, times
from swo.domains.scheduling.amounts import at_most
from swo.domains.scheduling.model import SchedulingProblem
from swo.domains.scheduling.parts import MOST_LINES, MOST_TASKS, Line, Task
from swo.errors import InputError, show, suggest
from swo.formats.format import Format, check_header
from swo.formats.source import Source

_NAME, _VERSION = "swo-scheduling", 1
_SETTINGS = ["setups", "setup_costs", "setup_before_release", "objective", "start", "timezone"]


def _read(source: Source) -> SchedulingProblem:
    check_header(source.json, _NAME, _VERSION)
    plant = _object(
        "the file",
        source.json,
        ["format", "version", "lines", "tasks", *_SETTINGS],
        required=["lines", "tasks"],
    )
    for what, limit in ("lines", MOST_LINES), ("tasks", MOST_TASKS):
        at_most(limit, what, plant[what])
    lines = [Line(**line) for line in _objects("line", plant["lines"], {field.name for field in fields(Line)})]
    tasks = [Task(**task) for task in _objects("task", plant["tasks"], {field.name for field in fields(Task)})]
    settings = {key: plant[key] for key in _SETTINGS if key in plant}
    return SchedulingProblem(lines, tasks, **settings)


def _object(place: str, given: Any, known: Collection[str], required: Collection[str]) -> dict[str, Any]:
    if not isinstance(given, dict):
        expect.refuse(place, given, 'an object, such as {"name": ...}')
    for key in given:
        if key not in known:
            raise InputError(f"{place}: unknown key {show(key)}; {suggest(key, sorted(known))}")
    for key in required:
        if key not in given:
            raise InputError(f"{place} has no {key!r}")
    return given


def _objects(what: str, given: Any, known: Collection[str]) -> list[dict[str, Any]]:
    if not isinstance(given, list):
        expect.refuse(f"{what}s", given, "a list")
    for number, item in enumerate(given):
        place = f"{what}s[{number}]"
        if isinstance(item, dict) and "name" in item:
            place = f"{what} {expect.name(f'{place}: name', item['name'])!r}"
        _object(place, item, known, required=["name"])
    return given


def _write(problem: SchedulingProblem) -> bytes:
    document = {"format": _NAME, "version": _VERSION, **_stated(problem)}
    if problem._clock and hasattr(problem._clock.zone, "key"):  # An offset alone would not say when it changes.
        document["timezone"] = problem._clock.zone
    return json.dumps(document, indent=1, ensure_ascii=False, default=_stated).encode() + b"\n"


def _stated(item: Any) -> Any:
    """A plant, a line or a task without the fields that stand at their defaults; or what else JSON lacks."""
    if isinstance(item, date | timedelta):
        return times.as_json(item)
    if isinstance(item, tzinfo):
        return getattr(item, "key", None) or expect.refuse("timezone", item, "a named one, such as 'Europe/Berlin'")
    if isinstance(item, Mapping):
        return dict(item)
    values = ((field, getattr(item, field.name)) for field in fields(item))
    return {field.name: value for field, value in values if value is not None and value != field.default}


FORMAT = Format(
    name=_NAME,
    extensions=(".json",),
    holds=SchedulingProblem,
    recognizes=lambda source: source.is_json,
    read=_read,
    write=_write,
)
