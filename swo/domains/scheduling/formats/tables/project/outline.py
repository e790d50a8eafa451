"""The outline of a project tool's export. A summary row is no task, and its links bind all beneath it."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise, product, takewhile
from typing import Any

from swo.domains.scheduling.formats.tables.links import Link, Rows
from swo.errors import InputError, warn
from swo.files.tables.cells import FLAGS, CellError, Cells, exact_minutes, is_blank
from swo.files.tables.columns import Column

MOST_LINKS = 2_000_000
_MOST_LEVELS = 100
_ROWS_SEARCHED = 300


class Outline:
    def __init__(self, parents: list[int | None]) -> None:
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
    """From levels, parents, numbers such as 1.2, indented names, or the dates of the marked summaries."""
    numbers = cells.read(known.get("wbs") or known.get("id"), cells.name)
    if "outline_level" in known and all(str(cell).isdecimal() for cell in cells.filled(known["outline_level"])):
        return Outline(_by_level(cells.read(known["outline_level"], cells.amount)))
    if "parent" in known:
        return Outline(cells.read(known["parent"], lambda cell, column: _parent(rows, cells.name(cell, column))))
    if any(parents := _by_number(numbers)) or 0 in parents:
        return Outline(parents)
    if "task" in known and (indented := _by_indent(cells, known["task"], lengths)):
        return Outline(indented)
    marks = (
        [FLAGS.get(str(cell).lower()) for cell in cells.sheet.column(known["summary"].index)]
        if "summary" in known
        else []
    )
    return Outline(_by_dates(marks, spans) if any(marks) else [None] * len(cells))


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


def _parent(rows: Rows, name: str) -> int | None:
    if (row := rows.find(name, -1)) is None and name != "0" and not is_blank(name):
        raise CellError(rows.complaint(name))
    return row


def _by_level(levels: list[Any]) -> list[int | None]:
    parents: list[int | None] = []
    open_rows: list[int] = []
    for row, level in enumerate(levels):
        while open_rows and level is not None and levels[open_rows[-1]] >= level:
            open_rows.pop()
        parents.append(open_rows[-1] if open_rows and level is not None else None)
        open_rows += [row] * (level is not None)
    return parents


def _by_indent(cells: Cells, column: Column, lengths: list[Any]) -> list[int | None] | None:
    """Spaces may also just align names. An outline goes down by equal steps, and no task outlasts its summary."""
    by_number = cells.sheet.indents(column.index)
    indents = [by_number.get(row.number, 0) for row in cells.sheet.rows[1:]] if by_number else []
    steps = {later - earlier for earlier, later in pairwise(indents) if later > earlier}
    if len(steps) != 1 or min(steps) < 2 or indents[0] > min(indents):
        return None
    parents = _by_level(indents)
    pairs = ((lengths[row], lengths[parent]) for row, parent in enumerate(parents) if parent is not None)
    return (
        parents if all(whole is None or exact_minutes(part) <= exact_minutes(whole) for part, whole in pairs) else None
    )


def _by_number(numbers: list[str | None]) -> list[int | None]:
    """1.2 lies beneath 1, which may be written 1.0."""
    codes = [re.sub(r"(\.0)*\.?$", "", (number or "")[:200], count=1) for number in numbers]
    rows = {code: row for row, code in reversed(list(enumerate(codes))) if code}
    return [rows.get(code.rpartition(".")[0]) for code in codes]


def _by_dates(marks: list[Any], spans: list[Any]) -> list[int | None]:
    parents: list[int | None] = []
    open_rows: list[int] = []
    for row, (is_summary, span) in enumerate(zip(marks, spans, strict=True)):
        while open_rows and not _holds(spans[open_rows[-1]], span):
            open_rows.pop()
        parents.append(open_rows[-1] if open_rows else None)
        open_rows += [row] * bool(is_summary)
    return parents


def _holds(outer: Any, inner: Any) -> bool:
    return bool(inner and outer and outer[0] <= inner[0] and inner[1] <= outer[1])
