"""Names that must be spelt alike wherever they stand."""

from collections.abc import Iterable
from itertools import islice

from swo.errors import show, warn
from swo.files.questions import Offer
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column
from swo.files.tables.options import settle_with
from swo.files.tables.sheet import key_of
from swo.near_misses import near_pairs

MOST_WARNINGS = 10
_ONE_OR_TWO = Offer({"spellings": "merge"}, "if they are one"), Offer({"spellings": "distinct"}, "if they are two")


class Spellings:
    """The names of one kind of thing, such as lines, across all the tables."""

    def __init__(self, kind: str) -> None:
        self._kind = kind
        self._first: dict[str, tuple[str, str]] = {}  # by key: the first spelling, and its place
        self._settled: dict[str, str] = {}

    def __contains__(self, name: str) -> bool:
        return key_of(name) in self._first

    def __len__(self) -> int:
        return len(self._first)

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(self._settled.values()))

    def of_heading(self, name: str, cells: Cells, column: Column) -> str:
        """Headings are often set in capitals, so there the known spelling is simply taken."""
        if name not in self._settled and name in self and cells.options.spellings != "distinct":
            return self._first[key_of(name)][0]
        return self.of_cell(name, cells, -1, column)

    def of_cell(self, name: str, cells: Cells, row: int, column: Column) -> str:
        if name not in self._settled:
            first, place = self._first.setdefault(key_of(name), (name, cells.place(row, column)))
            self._settled[name] = name if cells.options.spellings == "distinct" else first
            if first != name and not cells.options.spellings:
                both = f"the {self._kind} {show(name)} is spelt {show(first)} in {place}"
                cells.ask(row, column, both, *_ONE_OR_TWO)
        return self._settled[name]

    def warn_of_near_misses(self) -> None:
        places = dict(self._first.values())
        for name, other in islice(near_pairs(places), MOST_WARNINGS):
            both = f"the {self._kind} {show(name)} is one letter from {show(other)} in {places[other]}"
            warn(f"{places[name]}: {both}; if they are two, {settle_with('spellings', 'distinct')}")

    def of_column(self, cells: Cells, column: Column | None) -> list[str | None]:
        return self.of_names(cells.read(column, cells.label), cells, column)

    def of_names(self, names: Iterable[str | None], cells: Cells, column: Column | None) -> list[str | None]:
        return [name and column and self.of_cell(name, cells, row, column) for row, name in enumerate(names)]
