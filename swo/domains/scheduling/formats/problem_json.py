"""The swo-scheduling and swo-project files. Their keys are the names of the problem's own fields."""

import json
from collections.abc import Mapping
from dataclasses import MISSING, fields
from datetime import UTC, date, timedelta, timezone, tzinfo
from functools import partial
from typing import Any

from swo import validate
from swo.domains.scheduling.model.amounts import as_object, at_most
from swo.domains.scheduling.model.lines import MOST_LINES, Line
from swo.domains.scheduling.model.problems import Problem, ProjectProblem, SchedulingProblem
from swo.domains.scheduling.model.tasks import MOST_PROJECT_TASKS, MOST_TASKS, Job, ProjectTask, Task
from swo.files import times
from swo.files.format import Format, check_header
from swo.files.source import Source

_PLANT, _PROJECT = "swo-scheduling", "swo-project"
_NEWEST_VERSION = 2
_KEYS_OF_VERSION_2 = {_PLANT: ("jobs", "resources", "shifts", "holidays"), _PROJECT: ("budgets", "shifts", "holidays")}
# By format: its problem, and for each of its lists the class of an item and the most items.
_CONTENTS: dict[str, tuple[Any, dict[str, tuple[type, int]]]] = {
    _PLANT: (SchedulingProblem, {"lines": (Line, MOST_LINES), "tasks": (Task, MOST_TASKS), "jobs": (Job, MOST_TASKS)}),
    _PROJECT: (ProjectProblem, {"tasks": (ProjectTask, MOST_PROJECT_TASKS)}),
}


def _read(name: str, source: Source) -> Any:
    check_header(source.json, name, _NEWEST_VERSION)
    problem, lists = _CONTENTS[name]
    keys = [field.name for field in fields(problem)]
    document = as_object("the file", source.json, ["format", "version", *keys], [key for key in lists if key != "jobs"])
    for key, (_, limit) in lists.items():
        at_most(limit, key, document.get(key, ()))
    given = {
        key: _items(key, document[key], lists[key][0]) if key in lists else document[key]
        for key in keys
        if key in document
    }
    return problem(**({"resources": {}} if name == _PROJECT else {}) | given)


def _items(key: str, given: Any, item_type: Any) -> list[Any]:
    known = [field.name for field in fields(item_type) if field.name != "steps"]
    required = [field.name for field in fields(item_type) if field.default is MISSING]
    if not isinstance(given, list):
        validate.refuse(key, given, "a list")
    for number, item in enumerate(given):
        place = f"{key}[{number}]"
        if isinstance(item, dict) and "name" in item:
            place = f"{key[:-1]} {validate.name(f'{place}: name', item['name'])!r}"
        as_object(place, item, known, required)
    return [item_type(**item) for item in given]


def _write(name: str, problem: Problem) -> bytes:
    """As version 1, unless the problem needs more."""
    met: set[type] = set()

    def state(item: Any) -> Any:
        met.add(type(item))
        return _stated(item)

    document, zone = {"format": name, "version": 1, **_stated(problem)}, problem._instance.clock.zone
    document = {key: value for key, value in document.items() if value or key not in _KEYS_OF_VERSION_2[name]}
    needs_more = not document.keys().isdisjoint(_KEYS_OF_VERSION_2[name]) or _has_parts_of_version_2(problem)
    if zone and not isinstance(zone, timezone) and (hasattr(zone, "key") or zone.utcoffset(None) is None):
        document["timezone"] = zone  # The offsets of the dates alone would not say when it changes.
    text = json.dumps(document, indent=1, ensure_ascii=False, default=state)
    if needs_more or any(issubclass(kind, timedelta) for kind in met):
        text = text.replace('"version": 1', '"version": 2', 1)
    return text.encode() + b"\n"


def _has_parts_of_version_2(problem: Problem) -> bool:
    if isinstance(problem, SchedulingProblem):
        tasks = problem._instance.tasks
        has_earliness = "earliness" in problem.objective or any(each is not None for each in tasks.early_weight)
        has_holidays = any(line.holidays for line in problem.lines)
        return problem._instance.is_shop or tasks.has_windows or has_earliness or has_holidays
    return problem._instance.has_loose_links or any(
        task.modes or task.fixed or task.deadline is not None for task in problem.tasks
    )


def _stated(item: Any) -> Any:
    """A problem or a part of one, without the fields that stand at their defaults; or what else JSON lacks."""
    if isinstance(item, date):
        return item.isoformat()
    if isinstance(item, timedelta):
        return times.as_iso_duration(item)
    if isinstance(item, tzinfo):
        key = "UTC" if item is UTC else getattr(item, "key", None)
        return key or validate.refuse("timezone", item, "a named one, such as 'Europe/Berlin'")
    if isinstance(item, Mapping):
        return dict(item)
    values = ((field, getattr(item, field.name)) for field in fields(item))
    return {field.name: value for field, value in values if value is not None and value != field.default}


def _is_project(source: Source) -> bool:
    return source.is_json and (
        source.json["format"] == _PROJECT
        if "format" in source.json
        else "resources" in source.json and "lines" not in source.json
    )


PLANT, PROJECT = (
    Format(
        name=name,
        extensions=(".json",),
        holds=problem,
        is_signed=True,
        recognizes=_is_project if name == _PROJECT else lambda source: source.is_json,
        read=partial(_read, name),
        write=partial(_write, name),
    )
    for name, (problem, _) in _CONTENTS.items()
)
