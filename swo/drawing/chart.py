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


class Box(NamedTuple):
    name: str
    color: int
    setup_start: float
    setup_end: float
    start: float
    end: float
    lateness: float
    notes: list[str]


class Lane(NamedTuple):
    name: str
    boxes: list[Box]
    breaks: Sequence[tuple[float, float]] = ()


class Chart(NamedTuple):
    lanes: list[Lane]
    axis: TimeAxis
    legend: dict[str, str]  # a colour for each of "late", "setup", "break" and "critical" that it can show
