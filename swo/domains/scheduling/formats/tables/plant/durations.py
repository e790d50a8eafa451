"""How long each row's work takes, and on which lines, where one column names the lines."""

import math
import re
from fractions import Fraction
from typing import Any, NamedTuple

from swo.domains.scheduling.formats.tables import keywords
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.errors import show, warn
from swo.files.questions import Offer, advice
from swo.files.record import IGNORE
from swo.files.tables.cells import CellError, Cells, exact_minutes, is_blank, unbracketed
from swo.files.tables.columns import Column, with_own_unit, words_of
from swo.files.tables.sheet import key_of, text_of
from swo.files.tables.time_words import HOUR

_ONLY_LINE = "Line 1"
_LOOSE_MARKS = r"\n+", r"\s(?:or|and)\s|\s?[/+&\n]\s?", r"[\s/+]+"

Time = dict[str, Any]  # a task's `duration`, `durations` or `modes`, and its `demands`


class Work(NamedTuple):
    fixed: Any  # a duration, as a task takes it
    per_piece: Any = None  # minutes

    def duration(self, quantity: Any) -> Any:
        """A derived time is rounded up to a whole minute."""
        if self.per_piece is None:
            return self.fixed
        return math.ceil(
            exact_minutes(self.fixed)
            + self.per_piece * (quantity if type(quantity) is int else Fraction(str(quantity)))
        )


def work_in(cells: Cells, known: dict[str, Column]) -> list[Work | None]:
    """A duration, a setup, a time per piece and a rate add up."""
    if (rate := known.get("rate")) and not rate.unit and "per" in words_of(rate.text):
        cells.fault(-1, rate, f"expected a rate for a unit of time, as in {show('rate (units/h)')}")
    columns = [known[each] for each in ("duration", "setup", "time_per_piece", "rate") if each in known]
    durations, setups = (cells.read(with_own_unit(known.get(each)), cells.duration) for each in ("duration", "setup"))
    paces = cells.read(known.get("time_per_piece"), cells.length), cells.read(known.get("rate"), _pace(cells))
    given = enumerate(zip(*(cells.sheet.column(column.index) for column in columns), strict=True))
    cells.fault_rows(
        columns[0], {row: ("this task has no duration",) for row, each in given if all(map(is_blank, each))}
    )
    work: list[Work | None] = []
    for duration, setup, per_piece, pace in zip(durations, setups, *paces, strict=True):
        fixed = cells.as_duration(exact_minutes(duration) + exact_minutes(setup)) if setup else duration
        if per_piece is None and pace is None:
            work.append(None if fixed is None else Work(fixed))
        else:
            work.append(Work(fixed, (per_piece or 0) + (pace or 0)))
    return work


def time_on(lines: list[str], duration: Any) -> Time:
    return {"durations": dict.fromkeys(lines, duration)} if lines else {"duration": duration}


def shortest(time: Time | None) -> Any:
    return min((time or {}).get("durations", {}).values(), key=exact_minutes, default=(time or {}).get("duration"))


def lines_in(reading: PlantReading, cells: Cells, known: dict[str, Column], are_listed: bool) -> list[list[str]]:
    """For each row, its lines or else those of its work centre. None stands for all."""
    by_row: list[list[str]] = [[] for _ in range(len(cells))]
    for column in (known[each] for each in ("lines", "group") if each in known):
        wanted = [not lines for lines in by_row]
        found = _eligible(reading, cells, column, are_listed, wanted) if any(wanted) else by_row
        by_row = [own or others for own, others in zip(by_row, found, strict=True)]
    return by_row


def warn_of_unused_quantity(cells: Cells, quantity: Column, duration: Column) -> None:
    cells.mean(quantity, IGNORE)
    offers = (
        Offer({"columns": {duration.text: "time_per_piece"}}, f"if {show(duration.text)} is for one piece"),
        Offer({"columns": {quantity.text: IGNORE}}, "if it is for all of them"),
    )
    warn(f"{cells.place(-1, quantity)}: the column {show(quantity.text)} was ignored; {advice(*offers)}")


def ensure_a_line(reading: PlantReading, cells: Cells) -> None:
    if not reading.lines.names:
        reading.lines.of_cell(_ONLY_LINE, cells, -1, cells.columns[0])


def _eligible(
    reading: PlantReading, cells: Cells, column: Column, are_listed: bool, wanted: list[bool]
) -> list[list[str]]:
    """Names are parted by commas, semicolons or bars, or otherwise where each part is a line of its own."""

    def parse(cell: Any, column: Column) -> list[str]:
        text = "\n".join(cells.label(part, column) for part in text_of(cell).splitlines())
        text = text if text in reading.lines else unbracketed(text)
        words = list(filter(None, map(str.strip, re.split(r"[,;|]", text))))
        names = [word for word in words if reading.names_a_line(word, cells, column)]
        return [] if any(keywords.means_every(word) and word not in names for word in words) else names

    listed = [
        names if names and is_wanted else [] for names, is_wanted in zip(cells.read(column, parse), wanted, strict=True)
    ]
    single = {name for names in listed for name in names}

    def split(name: str) -> list[str]:
        if key_of(name) in reading.groups:
            return reading.groups[key_of(name)] if is_of_groups or name not in reading.lines else [name]
        for marks in () if name in reading.lines else _LOOSE_MARKS:
            words = re.split(marks, name)
            are_lines = [word in reading.lines or (word in single and not are_listed) for word in words]
            if len(words) > 1 and all(are_lines):
                return words
        return [" ".join(name.split())]

    is_of_groups = cells.record.columns[column.text] == "group"
    parts = {name: split(name) for name in single if name}
    unlisted = {line for lines in parts.values() for line in lines if are_listed and line not in reading.lines}
    eligible, causes = [], {}
    for row, names in enumerate(listed):
        lines = [line for name in names if name for line in parts[name]]
        for line in unlisted.intersection(lines):
            causes[row] = (f"the line {show(line)} is not in the lines table",)
        eligible.append([reading.lines.of_cell(line, cells, row, column) for line in lines])
    cells.fault_rows(column, causes)
    return eligible


def _pace(cells: Cells) -> Any:
    """Minutes a piece, from a rate. That is by the hour, unless its heading names another unit."""

    def parse(cell: Any, column: Column) -> Fraction | None:
        rate = cells.amount(cell, column)
        if rate == 0:
            raise CellError("expected more than 0; if the line cannot make it, leave the row out")
        return (
            None if rate is None else (cells.units.lengths[column.unit] if column.unit else HOUR) / Fraction(str(rate))
        )

    return parse
