"""What the JSON files of plants and of projects share."""

import json
from collections.abc import Collection, Mapping
from dataclasses import fields
from datetime import date, timedelta, tzinfo
from typing import Any

from swo import validate
from swo.errors import InputError, show, suggest
from swo.files import times


def as_object(place: str, given: Any, known: Collection[str], required: Collection[str]) -> dict[str, Any]:
    if not isinstance(given, dict):
        validate.refuse(place, given, 'an object, such as {"name": ...}')
    for key in given:
        if key not in known:
            raise InputError(f"{place}: unknown key {show(key)}; {suggest(key, sorted(known))}")
    for key in required:
        if key not in given:
            raise InputError(f"{place} has no {key!r}")
    return given


def parts_from(what: str, given: Any, part: Any, required: Collection[str] = ("name",)) -> list[Any]:
    """Makes a `part`, such as a Task, of each."""
    known = {field.name for field in fields(part)}
    if not isinstance(given, list):
        validate.refuse(f"{what}s", given, "a list")
    for number, item in enumerate(given):
        place = f"{what}s[{number}]"
        if isinstance(item, dict) and "name" in item:
            place = f"{what} {validate.name(f'{place}: name', item['name'])!r}"
        as_object(place, item, known, required)
    return [part(**item) for item in given]


def to_json(name: str, version: int, problem: Any) -> bytes:
    document = {"format": name, "version": version, **_stated(problem)}
    if problem._clock and hasattr(problem._clock.zone, "key"):  # An offset alone would not say when it changes.
        document["timezone"] = problem._clock.zone
    return json.dumps(document, indent=1, ensure_ascii=False, default=_stated).encode() + b"\n"


def _stated(item: Any) -> Any:
    """A problem or a part of one, without the fields that stand at their defaults; or what else JSON lacks."""
    if isinstance(item, date | timedelta):
        return times.as_json(item)
    if isinstance(item, tzinfo):
        return getattr(item, "key", None) or validate.refuse("timezone", item, "a named one, such as 'Europe/Berlin'")
    if isinstance(item, Mapping):
        return dict(item)
    values = ((field, getattr(item, field.name)) for field in fields(item))
    return {field.name: value for field, value in values if value is not None and value != field.default}
