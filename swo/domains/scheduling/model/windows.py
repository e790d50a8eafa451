"""The time windows of a task, as users state them."""

from collections.abc import Iterable, Mapping
from itertools import chain
from math import inf
from typing import Any

from swo.domains.scheduling.model.amounts import Moment, entries
from swo.domains.scheduling.model.lines import as_spans

Spans = tuple[tuple[Moment, Moment], ...]


def as_windows(place: str, given: Any) -> Spans | dict[str, Spans]:
    if not isinstance(given, Mapping):
        return as_spans(place, given, -inf)
    return {line: as_spans(f"{place} on {line!r}", each, -inf) for line, each in entries(place, given, "an object")}


def windows_on(line: str, given: Any) -> Spans | None:
    """None is no limit."""
    spans: Spans | None = given.get(line) if type(given) is dict else given
    return spans


def all_windows(given: Any) -> Iterable[tuple[Moment, Moment]]:
    return chain.from_iterable(given.values()) if type(given) is dict else given or ()
