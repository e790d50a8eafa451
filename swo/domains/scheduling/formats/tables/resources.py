"""Resources in tables: their capacities, and the tasks' demands as columns of numbers or as names in a cell."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

from swo.domains.scheduling.formats.tables import keywords
from swo.domains.scheduling.formats.tables.task_headings import NAMES, PROJECT_HEADINGS
from swo.errors import show, warn
from swo.files.questions import Offer
from swo.files.record import IGNORE
from swo.files.tables import headings
from swo.files.tables.cells import CellError, Cells, is_blank, unbracketed
from swo.files.tables.columns import Column
from swo.files.tables.numbers import is_number
from swo.files.tables.reading import Reading
from swo.files.tables.sheet import ROWS_BEFORE_A_HEADING, Sheet, key_of, text_of
from swo.files.tables.vocabulary import Vocabulary, given_meaning

HEADINGS = Vocabulary(
    NAMES,
    resource="name, nom, nombre, nome, naam, @resources @operator @lines",
    capacity="@capacity @count",
    since="start, date, @since",
    shifts="@shifts",
    type="typ, art, tipo",
    ignore="id, unique id, initials, material label, group, e-mail, email address?, phone, default role, accrue at, "
    "standard|std|overtime|ovt rate, cost per use, base calendar, code, total? cost|load, windows user account",
)
_CAPACITY_ROW = ("capacity", "capacities")
_NO_WORKERS = ("material", "cost", "kosten", "matériel", "coût", "costo", "custo", "materiale", "materiaal")
_MARKS = re.compile(r"[,;|\n](?![^\[]*\])")
_WITH_AMOUNT = re.compile(r"(.+?) ?(?:\[([^\]]*)\]|\((\d+%)\))")

Demands = list[dict[str, float]]  # for each row


@dataclass
class Resources:
    capacities: dict[str, Any] = field(default_factory=dict)
    materials: set[str] = field(default_factory=set)  # the keys of what tasks use up, and need not share
    _names: dict[str, str] = field(default_factory=dict)  # by key
    _unlisted: set[str] = field(default_factory=set)

    def add(self, name: str, capacity: Any) -> None:
        self.capacities[name] = capacity
        self.also_call(name, name)

    def also_call(self, name: str, word: Any) -> None:
        self._names.setdefault(key_of(word), name)

    def find(self, name: str) -> str | None:
        return name if name in self.capacities else self._names.get(key_of(name))

    def named_in(self, cells: Cells, column: Column) -> Demands:
        """From cells such as 'Mason[200%], Digger'."""

        def parse(cell: Any, column: Column) -> dict[str, float]:
            text = unbracketed(text_of(cell))

            words = [text] if self.find(text) else _MARKS.split(text) if len(text) < 10_000 else text.split(",")
            demands: dict[str, float] = {}
            for word in (cells.label(word, column) for word in words):
                found = None if self.find(word) or len(word) > 200 else _WITH_AMOUNT.fullmatch(word)
                amount = amount_in(cells, found[2] or found[3] or "") if found else 1
                demands |= self.demand(found[1] if found else word, amount, cells.here)
            return demands

        return [demands or {} for demands in cells.read(column, parse)]

    def demand(self, word: str, amount: float | None, place: str) -> dict[str, float]:
        """One that no table lists has a capacity of 1. An amount such as '5 bags' is of a material."""
        if not amount or key_of(word) in self.materials or (keywords.means_nothing(word) and not self.find(word)):
            return {}
        if (name := self.find(word)) is None:
            self.add(name := word, 1)
            self._unlisted.add(name)
        if name in self._unlisted and amount > self.capacities[name]:
            self.capacities[name] = amount
            warn(
                f"{place}: a task needs {amount} of {show(name)}, so that was taken for its capacity; give --resources"
            )
        return {name: amount}

    def in_columns(self, cells: Cells, columns: list[Column]) -> tuple[Demands, list[Column]]:
        """The demands in the columns that are named for resources, and the other columns."""
        demands: Demands = [{} for _ in range(len(cells))]
        taken, others = set(), []
        for column in columns:
            if (name := self.find(column.heading)) is None:
                others.append(column)
            elif name in taken:
                cells.fault(-1, column, f"a second column for the resource {show(name)}")
            else:
                taken.add(name)
                cells.mean(column, "demand")
                for row, demand in enumerate(cells.read(column, cells.amount)):
                    demands[row] |= {name: demand} if demand else {}
        return demands, others


def read(reading: Reading, *, may_have_shifts: bool) -> Resources:
    """A row for each resource, repeated for each step of its capacity."""
    resources = Resources()
    cells = reading.open_with("resources", HEADINGS, ["resource"], "the columns resource and capacity")
    if cells is None:
        return resources
    known, others = headings.assign(HEADINGS, cells)
    headings.ignore(cells, others + ([known.pop("shifts")] if "shifts" in known and not may_have_shifts else []))
    cells.require(known["resource"])
    names, kinds, shifts = (cells.read(known.get(each), cells.label) for each in ("resource", "type", "shifts"))
    resources.materials = {key_of(name) for name, kind in zip(names, kinds, strict=True) if key_of(kind) in _NO_WORKERS}
    if "capacity" not in known:
        return resources
    levels, times = cells.read(known["capacity"], _capacity(cells)), reading.moments(cells, known.get("since"))
    steps: dict[str, dict[Any, float]] = {}
    for row, (name, since, level) in enumerate(zip(names, times, levels, strict=True)):
        if name is None or key_of(name) in resources.materials:
            continue
        if cells.sheet.column(known["capacity"].index)[row] == "":
            cells.fault(row, known["capacity"], f"{known['capacity'].heading} is empty")
        if (since or 0) in steps.setdefault(name, {}):
            cells.fault(row, known["resource"], f"{show(name)} already has a capacity from this time")
        steps[name][since or 0] = level or 0
    rosters = {name: hours for name, hours in zip(names, shifts, strict=True) if hours}
    for name, by_time in steps.items():
        capacity = by_time[0] if list(by_time) == [0] else by_time
        resources.add(name, {"capacity": capacity, "shifts": rosters[name]} if name in rosters else capacity)
        for twin in cells.twins.get(known["resource"].index, ()):
            resources.also_call(name, cells.sheet.column(twin.index)[names.index(name)])
    return resources


def capacity_row(sheet: Sheet) -> int | None:
    """Among the first or the last rows."""
    places = range(len(sheet.rows))
    near_an_end = (*places[:ROWS_BEFORE_A_HEADING], *places[-2:])
    return next((at for at in near_an_end if key_of(sheet.rows[at].cells[0]).rstrip(":") in _CAPACITY_ROW), None)


def without_capacities(cells: Cells, resources: Resources) -> Cells:
    """A row named capacity, with no duration, is no task. It adds the resources that are not listed."""
    given_meanings = cells.options.columns
    durations = next(
        (each for each in cells.columns if PROJECT_HEADINGS.meaning_of(each.text, given_meanings) == "duration"), None
    )
    for row, (_, given) in enumerate(cells.sheet.rows[1:]):
        name = next((cell for cell in given[:3] if isinstance(cell, str) and cell[:7].lower() == "capacit"), "")
        duration = cells.sheet.column(durations.index)[row] if durations else ""
        if key_of(name).rstrip(":") in _CAPACITY_ROW and (is_blank(duration) or duration == name):  # if merged
            one = cells.only_row(row)
            for column in (column for column in cells.columns if one.sheet.column(column.index) != (name,)):
                if given_meaning(column, cells.options.columns) or resources.find(column.heading):
                    continue
                if (level := one.read(column, one.amount)[0]) is not None:
                    resources.add(column.heading, level)
            return cells.only(replace(cells.sheet, rows=cells.sheet.rows[: row + 1] + cells.sheet.rows[row + 2 :]))
    return cells


def holds_names(cells: Cells, column: Column) -> bool:
    """Numbers under 'workers' are demands, unless the user or the heading says that they are names."""
    is_said = given_meaning(column, cells.options.columns) or key_of(column.heading).endswith("id")
    return bool(is_said) or not all(map(is_number, set(cells.filled(column)) or [""]))


def ask_for_capacity(cells: Cells, column: Column) -> None:
    cause = f"{show(column.heading)} looks like a resource, but has no capacity"
    advice = "give it one in a row named capacity or in --resources"
    cells.ask(-1, column, f"{cause}; {advice}", Offer({"columns": {column.text: IGNORE}}, "if it is none"))


def amount_in(cells: Cells, text: str) -> float | None:
    """2 or 200%."""
    number = cells.number(text.rstrip("% "))
    if number is None or number < 0:
        return None
    amount = round(float(number) / (100 if text.endswith("%") else 1), 6)
    return int(amount) if amount.is_integer() else amount


def _capacity(cells: Cells) -> Any:
    def parse(cell: Any, column: Column) -> float | None:
        if not text_of(cell).endswith("%"):
            return cells.amount(cell, column)
        if (amount := amount_in(cells, cell)) is None:
            raise CellError("expected a number of 0 or more")
        return amount

    return parse
