"""The columns of a project's tasks table, and the names that they give its rows."""

from collections import Counter
from collections.abc import Collection
from typing import Any

from swo.domains.scheduling.formats.tables import fields, floor_columns, guesses, links
from swo.domains.scheduling.formats.tables.task_headings import LINKS, PROJECT_HEADINGS
from swo.domains.scheduling.formats.tables.windows import doubts
from swo.errors import warn
from swo.files.tables import headings
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column, with_own_unit
from swo.files.tables.profiles import profiles_of


class ProjectTable:
    """`others` shrinks as columns are used."""

    def __init__(self, cells: Cells, resources: Collection[str]) -> None:
        self.cells = cells
        self.floor = floor_columns.find(cells, resources)
        reserved = {*resources, *(column.heading for column in self.floor.values())}
        refused = doubts.refuse_what_only_plants_have(cells, reserved)
        self.known, others = headings.assign(PROJECT_HEADINGS, cells, reserved, taken=refused)
        self.others = floor_columns.set_apart(cells, self.floor, others)
        if duration := with_own_unit(self.known.get("duration")):
            self.known["duration"] = duration
        self._keys = self.columns("task", "id", "wbs") + self._linked_columns()
        self.name_column = self._keys[0] if self._keys else cells.columns[0]
        if self._keys:
            cells.mean(self.name_column, "task")

    def columns(self, *meanings: str) -> list[Column]:
        return [self.known[meaning] for meaning in meanings if meaning in self.known]

    def cells_under(self, meaning: str) -> tuple[Any, ...]:
        column = self.known.get(meaning)
        return self.cells.sheet.column(column.index) if column else ("",) * len(self.cells)

    def rows(self) -> links.Rows:
        """A link may call a row by its name, its ID or its place in the outline. Without IDs, its number will do."""
        cells = self.cells
        keys = self._keys + [twin for column in self._keys for twin in cells.twins.get(column.index, ())]
        labels = [cells.read(column, cells.name) for column in keys]
        if "id" not in self.known and not any(name and name.isdigit() for names in labels[:1] for name in names):
            labels.insert(1, self._numbers())
            self._warn_of_empty_rows()
        return links.Rows(*labels)

    def names(self, rows: Collection[int]) -> list[Any]:
        """Those of these `rows` must differ. A name that repeats is told apart by its ID."""
        cells, (column, ids) = self.cells, [*self._keys, None, None][:2]
        labels, numbers = cells.read(column, cells.name) if column else self._numbers(), cells.read(ids, cells.name)
        counts = Counter(labels[row] for row in rows)
        names = [
            f"{label} ({number})" if label and number and counts[label] > 1 else label or number
            for label, number in zip(labels, numbers, strict=True)
        ]
        fields.check_names(cells, self.name_column, {row: names[row] for row in rows})
        return names

    def _numbers(self) -> list[str | None]:
        return [str(row + 1) for row in range(len(self.cells))]

    def _linked_columns(self) -> list[Column]:
        """Whatever its heading, a column holds IDs if the links name its cells."""
        stated = self.columns(*LINKS)
        profiles = {each.heading: each for each in profiles_of(self.cells.sheet)} if stated and self.others else {}
        unknown = [each for each in self.others if profiles and not profiles[each.text].is_numeric]
        found = [each for each in unknown if guesses.holds_links(profiles[stated[0].text], profiles[each.text])][:1]
        for column in found:
            self.others.remove(column)
            self.cells.mean(column, "id")
        return found

    def _warn_of_empty_rows(self) -> None:
        """A project tool numbers those too."""
        rows, column = self.cells.sheet.rows, next(iter(self.columns(*LINKS)), None)
        has_gaps = len(rows) > 1 and rows[-1].number - rows[1].number > len(rows) - 2
        if (
            has_gaps
            and column
            and "wbs" not in self.known
            and any(str(cell)[0].isdigit() for cell in self.cells.filled(column))
        ):
            cause = "the links give the numbers of rows, and the empty rows were not counted"
            warn(f"{self.cells.place(-1, column)}: {cause}; to be sure, add a column of IDs")
