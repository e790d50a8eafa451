"""The outline of a project tool's export. A summary row is no task, and its links bind all beneath it."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise, product, takewhile
from typing import Any

from swo.domains.scheduling.formats.tables.links import Link, Rows
from swo.errors import InputError, warn
from swo.files.tables import headings
from swo.files.tables.cells import FLAGS, Cells, exact_minutes
from swo.files.tables.columns import Column
from swo.files.tables.numbers import is_number

MOST_LINKS = 2_000_000
_MOST_LEVELS = 100
_ROWS_SEARCHED = 300

Parents = list[int | None]  # for each row, that of its summary


class Outline:
    def __init__(self, parents: Parents) -> None:
        self._parents = parents
        self.summaries = {parent for parent in parents if parent is not None}
        self._leaves: dict[int, list[int]] = {}
        for row in (row for row in range(len(parents)) if row not in self.summaries):
            for summary in self.above(row):
                self._leaves.setdefault(summary, []).append(row)

    def above(self, row: int) -> Iterator[int]:
        """Its summaries, from the nearest."""
        parent = self._parents[row]
        for _ in range(_MOST_LEVELS):
            if parent is None:
                return
            yield parent
            parent = self._parents[parent]
        raise InputError(f"the outline has more than {_MOST_LEVELS} levels, or a task lies beneath itself")

    def inherited(self, values: list[Any]) -> list[Any]:
        """For each row, its own value or else that of the nearest summary that has one."""
        if not self.summaries or not any(values[summary] for summary in self.summaries):
            return values
        return [
            own or next(filter(None, (values[each] for each in self.above(row))), own) for row, own in enumerate(values)
        ]

    def between_tasks(self, links: list[Link]) -> Iterator[Link]:
        """A summary starts with those of its tasks that wait for none of the others, and finishes likewise."""
        ties = [link for link in links if link.before in self.summaries or link.after in self.summaries]
        yield from (link for link in links if link.before not in self.summaries and link.after not in self.summaries)
        waiting = {(summary, link.after) for link in links if ties for summary in self._shared(link)}
        awaited = {(summary, link.before) for link in links if ties for summary in self._shared(link)}
        count = 0
        for link in ties:
            befores = self._beneath(link.before, waiting if link.type[0] == "S" else ())
            afters = self._beneath(link.after, awaited if link.type[1] == "F" else ())
            check_link_count(count := count + len(befores) * len(afters))
            if link.before not in self.above(link.after) and link.after not in self.above(link.before):
                yield from (link._replace(before=before, after=after) for before, after in product(befores, afters))

    def _shared(self, link: Link) -> Iterable[int]:
        return set(self.above(link.before)).intersection(self.above(link.after))

    def _beneath(self, row: int, inner: Any) -> list[int]:
        leaves = self._leaves.get(row, [row])
        return [
            leaf for leaf in leaves if not any((row, each) in inner for each in (leaf, *self.above(leaf)))
        ] or leaves


def read(cells: Cells, known: dict[str, Column], rows: Rows, spans: list[Any], lengths: list[Any]) -> Outline:
    """Levels and WBS numbers state an outline. Other signs of one count only if no task outlasts its summary."""
    levels = known.get("outline_level")
    if levels and all(map(is_number, set(cells.filled(levels)))):
        return Outline(_by_level(cells.read(levels, cells.amount)))
    if _has_any(parents := _by_number(cells.read(known.get("wbs"), cells.name))):
        return Outline(parents)
    for parents in _hints(cells, known, rows, spans):
        pairs = ((lengths[row], lengths[parent]) for row, parent in enumerate(parents) if parent is not None)
        if _has_any(parents) and all(not whole or exact_minutes(part) <= exact_minutes(whole) for part, whole in pairs):
            return Outline(parents)
    for column in (known[each] for each in ("outline_level", "parent") if each in known):
        headings.ignore(cells, [column], "predecessors" if column is known.get("parent") else None)
    return Outline([None] * len(cells))


def _hints(cells: Cells, known: dict[str, Column], rows: Rows, spans: list[Any]) -> Iterator[Parents]:
    yield cells.read(known.get("parent"), lambda cell, column: rows.find(cells.name(cell, column), -1))
    yield _by_number(cells.read(known.get("id"), cells.name))
    if "task" in known:
        yield _by_indent(cells, known["task"])
    if "summary" in known:
        yield _by_dates([FLAGS.get(str(cell).lower()) for cell in cells.sheet.column(known["summary"].index)], spans)


def _has_any(parents: Parents) -> bool:
    return parents.count(None) < len(parents)


def check_link_count(count: int) -> None:
    if count > MOST_LINKS:
        raise InputError(f"the table stands for more links between tasks than the limit of {MOST_LINKS:,}")


def warn_of_hidden_summaries(cells: Cells, column: Column, spans: list[Any]) -> None:
    """Without an outline, only its dates betray a summary: it spans just the rows that follow it."""
    for row, span in enumerate(spans[:_ROWS_SEARCHED]):
        inner = list(takewhile(partial(_holds, span), spans[row + 1 : row + _ROWS_SEARCHED]))
        if len(set(inner)) > 1 and span == (inner[0].first, max(each.last for each in inner)):
            cause = f"this row was read as a task, but it spans the next {len(inner)} as a summary does"
            warn(f"{cells.place(row, column)}: {cause}; if it is one, export the outline level too")
            return


def _by_level(levels: list[Any]) -> Parents:
    parents: Parents = []
    open_rows: list[int] = []
    for row, level in enumerate(levels):
        while open_rows and level is not None and levels[open_rows[-1]] >= level:
            open_rows.pop()
        parents.append(open_rows[-1] if open_rows and level is not None else None)
        open_rows += [row] * (level is not None)
    return parents


def _by_indent(cells: Cells, column: Column) -> Parents:
    """Spaces may also just align names. An outline goes down by equal steps."""
    by_number = cells.sheet.indents(column.index)
    indents = [by_number.get(row.number, 0) for row in cells.sheet.rows[1:]] if by_number else []
    steps = {later - earlier for earlier, later in pairwise(indents) if later > earlier}
    return _by_level(indents) if len(steps) == 1 and min(steps) > 1 and indents[0] == min(indents) else []


def _by_number(numbers: list[str | None]) -> Parents:
    """1.2 lies beneath 1, which may be written 1.0."""
    codes = [re.sub(r"(\.0)*\.?$", "", (number or "")[:200], count=1) for number in numbers]
    rows = {code: row for row, code in reversed(list(enumerate(codes))) if code}
    return [rows.get(code.rpartition(".")[0]) for code in codes]


def _by_dates(marks: list[Any], spans: list[Any]) -> Parents:
    parents: Parents = []
    open_rows: list[int] = []
    for row, (is_summary, span) in enumerate(zip(marks, spans, strict=True)):
        while open_rows and not _holds(spans[open_rows[-1]], span):
            open_rows.pop()
        parents.append(open_rows[-1] if open_rows else None)
        open_rows += [row] * bool(is_summary)
    return parents


def _holds(outer: Any, inner: Any) -> bool:
    return bool(inner and outer and outer[0] <= inner[0] and inner[1] <= outer[1])
