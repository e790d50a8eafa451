"""A Gantt chart as data, which Matplotlib and the report's page both draw."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from swo.domains.scheduling.check.exact import Exact, plain
from swo.domains.scheduling.model.clock import Clock


@dataclass(frozen=True)
class Dial:
    """Puts times into words. They are minutes from the problem's start, if it has a clock."""

    clock: Clock | None

    def moment(self, count: Exact) -> str:
        return self.clock.text(count) if self.clock else self.span(count)

    def span(self, count: Exact) -> str:
        return f"{round(plain(count), 6):,}" + " min" * bool(self.clock)


class Box(NamedTuple):
    name: str
    color: int
    setup_start: Exact
    setup_end: Exact
    start: Exact
    end: Exact
    lateness: Exact
    notes: list[str]


class Row(NamedTuple):
    name: str
    boxes: list[Box]
    breaks: Sequence[tuple[Exact, Exact]] = ()


class Chart(NamedTuple):
    rows: list[Row]
    end: Exact
    clock: Clock | None


def due_note(dial: Dial, due: Exact | None, end: Exact) -> list[str]:
    if due is None:
        return []
    return [f"late by {dial.span(end - due)}" if end > due else f"on time, with {dial.span(due - end)} to spare"]
