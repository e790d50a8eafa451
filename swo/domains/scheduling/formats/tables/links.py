"""Links between the rows of a table, such as 'Dig; Pour + 2' and '3SS+2 days'."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from swo.domains.scheduling.formats.tables import keywords
from swo.errors import show, suggest
from swo.files.tables.cells import CellError, Cells, exact_minutes, is_blank, unbracketed
from swo.files.tables.columns import Column
from swo.files.tables.numbers import as_whole
from swo.files.tables.sheet import Broken, key_of, text_of

_MOST_TASKS_TO_SEARCH = 300  # for a like name, in every cell with a fault
_LONGEST = 300  # of a link with terms
# The two letters in English, German, French, Spanish, Portuguese, Italian and Dutch.
_SPELLINGS = {"FS": "EA FD FC TI FI EB", "SS": "AA DD CC II BB", "FF": "EE TT", "SF": "AE DF CF IT IF BE"}
_TYPES = {word: kind for kind, words in _SPELLINGS.items() for word in [kind, *words.split()]}
_TYPE = rf"(?P<type>{'|'.join(_TYPES)})"
_FORMS = [
    re.compile(form, re.I)
    for form in (
        rf"(?P<name>.+?)[ :-]?\(?{_TYPE}\)?(?: ?(?P<sign>[+-]) ?(?P<lag>[^+)]+)\)?)?",
        rf"(?P<name>.+?)-{_TYPE}[=>](?P<sign>-?)P(?P<lag>-?\d+D)",  # GanttProject
        r"(?P<name>.+?) ?(?P<sign>\+) ?(?P<lag>[^+]+)",
        r"(?P<name>.+?) ?(?P<sign>-) ?(?P<lag>[\d.,]+ ?[^\W\d]+)",
    )
]
_LOOSE_MARKS = r"[,;\n]", r"[,;|/&\n]| and ", r"[\s,;]+", r"(?<=\D)-(?=\D)", r"(?<=[A-Z])(?=[A-Z])"


class Link(NamedTuple):
    before: int  # rows
    after: int
    type: str = "FS"
    lag: Any = 0  # minutes
    share: Any = 0  # a further lag, as a share of the predecessor's duration


class Rows:
    """Finds the row that a link names. Earlier columns of names come first, and exact spellings before loose ones."""

    def __init__(self, *columns: Sequence[str | None]) -> None:
        self._exact: dict[str, int | None] = {}
        for names in reversed(columns):
            self._exact |= _rows_by(names)
        self._loose: dict[str, int | None] | None = None

    def find(self, name: str, row: int) -> int | None:
        """`row` is the one that holds the link."""
        for spelling in (name, as_whole(name), f"{name}.0"):
            if spelling in self._exact:
                return self._exact[spelling]
        if self._loose is None:
            self._loose = {}
            for each, found in self._exact.items():
                self._loose[key_of(each)] = found if self._loose.get(key_of(each), found) == found else None
        return None if name[0].isdigit() else self._loose.get(key_of(name))  # '1 2' is not '12'.

    def complaint(self, name: str) -> str:
        if name in self._exact:
            return f"several tasks are named {show(name)}; link to one by its ID"
        advice = f"; {suggest(name, self._exact)}" if 0 < len(self._exact) <= _MOST_TASKS_TO_SEARCH else ""
        return f"there is no task {show(name)}{advice}"


def read(cells: Cells, known: dict[str, Column], rows: Rows, durations: Column | None) -> list[Link]:
    """A lag without a unit has that of the durations."""
    links: list[Link] = []
    for meaning in ("predecessors", "successors"):
        if (column := known.get(meaning)) is None:
            continue
        unit = column.unit or (durations and (durations.unit or cells.usage(durations).unit))
        parser, causes = _Parser(cells, column._replace(unit=unit), rows), {}
        for row, cell in enumerate(cells.sheet.column(column.index)):
            try:
                found = parser.links_in(cell, row)
            except CellError as error:
                causes[row] = (f"{column.heading} is {show(cell)}; {error.args[0]}", *error.args[1:])
                continue
            links += (
                found if meaning == "predecessors" else [each._replace(before=row, after=each.before) for each in found]
            )
        cells.fault_rows(column, causes)
    return links


def predecessors_by_row(
    cells: Cells, links: Iterable[Link], names: Sequence[Any], duration_of: Callable[[int], Any]
) -> list[dict[str, Any] | None]:
    """As tasks take them. Of two links between one pair, the one that holds the later task back further stays."""

    def minutes(row: int) -> Any:
        return exact_minutes(duration_of(row))

    def reach(link: Link) -> Any:
        return link.lag + minutes(link.before) * (link.type[0] == "F") - minutes(link.after) * (link.type[1] == "F")

    kept: dict[tuple[int, int], Link] = {}
    for link in links:
        link = link._replace(lag=link.lag + link.share * minutes(link.before)) if link.share else link
        if (other := kept.setdefault(link[:2], link)) is not link:
            kept[link[:2]] = max(other, link, key=reach)
    by_row: list[dict[str, Any] | None] = [None] * len(names)
    for before, after, kind, lag, _ in kept.values():
        lag = lag and cells.as_duration(lag)
        entries = by_row[after] = by_row[after] or {}
        entries[names[before]] = lag if kind == "FS" else {"type": kind, "lag": lag}
    return by_row


class _Parser:
    def __init__(self, cells: Cells, column: Column, rows: Rows) -> None:
        self._cells, self._column, self._rows = cells, column, rows

    def links_in(self, cell: Any, row: int) -> list[Link]:
        if isinstance(cell, Broken):
            raise CellError(cell.cause)
        text = text_of(cell)
        if not text:
            return []
        if (whole := self._rows.find(text, row)) is not None:
            return [Link(whole, row)]
        if is_blank(cell) or text in ("0", "0.0") or keywords.means_nothing(text):
            return []
        errors = []
        for parts in self._splits(text):
            try:
                return [self._link(part, row) for part in parts]
            except CellError as error:
                errors.append(error)
        raise errors[0]

    def _splits(self, text: str) -> Iterator[list[str]]:
        text = unbracketed(text)
        has_semicolons = ";" in text or (self._cells.has_decimal_commas and "+" in text)
        for marks in (r"[;\n]" if has_semicolons else r"[,\n]", *_LOOSE_MARKS):
            yield list(filter(None, map(str.strip, re.split(marks, text))))

    def _link(self, text: str, row: int) -> Link:
        if (before := self._rows.find(text, row)) is not None:
            return Link(before, row)
        forms = [found for form in _FORMS if len(text) < _LONGEST and (found := form.fullmatch(text))]
        for found in forms:
            if (before := self._rows.find(found["name"], row)) is not None:
                kind = _TYPES[(found.groupdict().get("type") or "FS").upper()]
                return Link(before, row, kind, *self._lag(found["sign"], found["lag"] or "0"))
        raise CellError(self._rows.complaint(forms[0]["name"] if forms and forms[0]["lag"] else text))

    def _lag(self, sign: str | None, text: str) -> tuple[Any, Any]:
        factor = -1 if "-" in (sign, text[0]) else 1
        if text.endswith("%") and (percent := self._cells.number(text[:-1].strip())) is not None:
            return 0, factor * Fraction(percent) / 100
        return factor * (self._cells.length(text.strip("- "), self._column) or 0), 0


def _rows_by(names: Sequence[str | None]) -> dict[str, int | None]:
    """None for a name that several rows have."""
    rows: dict[str, int | None] = {}
    for row, name in enumerate(names):
        if name is not None:
            rows[name] = None if name in rows else row
    return rows
