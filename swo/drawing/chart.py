"""A Gantt chart as data, which Matplotlib and the report's page both draw."""

from collections.abc import Sequence
from datetime import datetime, timedelta, tzinfo
from typing import NamedTuple

from swo.files.record import Unit


class TimeAxis(NamedTuple):
    """With an `origin`, times are minutes from there. It is in UTC if there is a `zone`."""

    end: float
    origin: datetime | timedelta | None
    zone: tzinfo | None
    unit: Unit | None = None  # in which to label the minutes, where there are no dates


Span = tuple[float, float]


class Box(NamedTuple):
    name: str
    color: int
    setup_start: float
    setup_end: float
    start: float
    end: float
    lateness: float
    notes: list[str]
    # Only the report's page draws the rest.
    mark: str = ""  # "done", "added" or "moved"
    group: str | None = None  # such as its job
    due: float | None = None
    latest: float | None = None  # end, where it has slack
    links: Sequence[tuple[str, str]] = ()  # each predecessor, and the type
    windows: Sequence[Span] = ()


class OldBox(NamedTuple):
    """A task as the previous plan had it."""

    name: str
    start: float
    end: float
    note: str  # empty if it has not changed


class Lane(NamedTuple):
    name: str
    boxes: list[Box]
    breaks: Sequence[Span] = ()
    old: Sequence[OldBox] = ()


class Chart(NamedTuple):
    lanes: list[Lane]
    axis: TimeAxis
    legend: dict[str, str]  # a colour for each of "late", "setup", "break" and "critical" that it can show
    color_names: Sequence[str] = ()  # what each of the boxes' colours stands for
    folds: Sequence[Span] = ()  # long stretches in which nothing can run
    now: float | None = None
