"""The swo-scheduling file."""

import json
from collections.abc import Collection
from dataclasses import fields
from typing import Any

from swo import expect
from swo.domains.scheduling.model import SchedulingProblem, Task
from swo.errors import InputError, show, suggest
from swo.formats.format import Format, Source, check_header

_NAME, _VERSION = "swo-scheduling", 1
_SETTINGS = ["setups", "setup_before_release", "objective"]
_TASK_KEYS = [field.name for field in fields(Task)]


def _read(source: Source) -> SchedulingProblem:
    check_header(source.json, _NAME, _VERSION)
    plant = _object(
        "the file",
        source.json,
        ["format", "version", "lines", "tasks", *_SETTINGS],
        required=["lines", "tasks"],
    )
    lines = [line["name"] for line in _objects("line", plant["lines"], ["name"])]
    tasks = [Task(**task) for task in _objects("task", plant["tasks"], _TASK_KEYS)]
    settings = {key: plant[key] for key in _SETTINGS if key in plant}
    return SchedulingProblem(lines, tasks, **settings)


def _object(place: str, given: Any, known: Collection[str], required: Collection[str]) -> dict[str, Any]:
    if not isinstance(given, dict):
        expect.refuse(place, given, 'an object, such as {"name": ...}')
    for key in given:
        if key not in known:
            raise InputError(f"{place}: unknown key {show(key)}; {suggest(key, known)}")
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
    document = {"format": _NAME, "version": _VERSION, **vars(problem)}
    document["lines"] = [{"name": line} for line in problem.lines]
    document["tasks"] = [
        {key: value for key, value in vars(task).items() if value is not None} for task in problem.tasks
    ]
    return json.dumps(document, indent=1, ensure_ascii=False).encode() + b"\n"


FORMAT = Format(
    name=_NAME,
    extensions=(".json",),
    holds=SchedulingProblem,
    recognizes=lambda source: source.is_json,
    read=_read,
    write=_write,
)
