"""Whether a table lists edges, and in which columns. Its heading says so, or two columns share their names."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import dropwhile, pairwise
from typing import Any, NamedTuple

from swo.domains.coloring.formats.tables.sheets import samples_in
from swo.errors import show, warn
from swo.files.questions import Offer, advice
from swo.files.source import ROWS_SAMPLED, Source
from swo.files.tables import tidying
from swo.files.tables.columns import words_of
from swo.files.tables.dates import is_date
from swo.files.tables.headings import end_columns
from swo.files.tables.numbers import is_number
from swo.files.tables.options import columns_in
from swo.files.tables.profiles import headed, profiles_of
from swo.files.tables.sheet import Sheet, key_of, text_of

_EXTENSIONS = (".txt", ".csv", ".tsv")
_MOST_TITLE_ROWS = 5
_ENDS = [
    ("from", "to"),
    ("source", "target"),
    ("left", "right"),
    ("u", "v"),
    ("i", "j"),
    ("von", "nach"),
    ("origen", "destino"),
]
_SERIALS = [("1", "2"), ("a", "b"), ("start", "end"), ("first", "second")]
LISTS = (
    Offer({"format": "adjacency-list"}, "if each line is a vertex and its neighbours"),
    Offer({"format": "enrolments"}, "if each line is one student's exams"),
)


class Heading(NamedTuple):
    row: int  # its number
    ends: tuple[int, int]
    cells: list[Any]
    names_ends: bool


def heading_of(sample: Sheet, given: Mapping[str, str]) -> Heading | None:
    """None for a table without one. Words that recur are vertices, not a heading."""
    sample = _below_comments(sample)
    wanted = {meaning: key_of(heading) for heading, meaning in given.items()}
    for at, (number, cells) in enumerate(sample.rows[: _MOST_TITLE_ROWS + 1]):
        keys = list(map(key_of, cells))
        if wanted.get("source") in keys and wanted.get("target") in keys:
            return Heading(number, (keys.index(wanted["source"]), keys.index(wanted["target"])), cells, True)
        ends = end_columns(cells) or _paired(cells, [row.cells for row in sample.rows[at + 1 :]])
        later = {cell for row in sample.rows[at + 1 :] for cell in row.cells} if ends else set()
        if ends and later.isdisjoint(cells[end] for end in ends) and (end_columns(cells) or len(sample.rows) > at + 2):
            return Heading(number, ends, cells, True)
    sheet = tidying.from_widest_row(sample)
    has_one = sample.source == "frame" or tidying.has_heading(sheet)
    return Heading(sheet.rows[0].number, (0, 1), sheet.rows[0].cells, False) if has_one else None


def evidence(source: Source, options: Mapping[str, Any]) -> str | None:
    samples = samples_in(source, options)
    if not (source.has_cells or source.name.endswith(_EXTENSIONS)) or len(samples) > 1:
        return None
    if not samples:
        return None if source.has_cells else "it shows nothing but comments"
    sample, heading = _below_comments(samples[0]), heading_of(samples[0], columns_in(options))
    if heading and heading.names_ends:
        ends = [row.cells[end] for row in sample.rows[-3:] for end in heading.ends if end < len(row.cells)]
        return None if ends and all(map(is_date, ends)) else "its heading names the two ends of an edge"
    rows = [[text_of(cell) for cell in row.cells] for row in sample.rows if not heading or row.number > heading.row]
    if columns_in(options) or not rows or (heading and any("" in row[:2] or len(row) < 2 for row in rows)):
        return None
    width = max(len(row) - row.count("") if "{" not in "".join(row[2:3]) else 2 for row in rows)
    if all(is_number(cell) for row in rows for cell in row[:2]):
        return _of_numbers(sample, heading, rows, width)
    if _lists_more_vertices(rows):
        return None
    if _share_names(_all_rows(source, sample, heading)):
        if heading is None and _starts_apart(rows) and len(sample.rows) < ROWS_SAMPLED:
            offer = Offer({"columns": {rows[0][0]: "source", rows[0][1]: "target"}}, "if it is a heading")
            warn(f"{sample.name}: the first row was read as an edge, though its names never recur; {advice(offer)}")
        return "its first two columns share their names"
    are_alike = sum(is_number(row[0]) != is_number(row[1]) for row in rows if len(row) > 1) * 2 <= len(rows)
    is_headless = (
        heading is None
        and not source.has_cells
        and (len(rows) < 3 or headed(sample).rows[0] != sample.rows[0] or sample.source == " ")
    )
    if is_headless and (are_alike or len(rows) < 3) and (width == 2 or sample.source == " " or len(rows) < 3):
        if sample.source != " " and len(rows) > 2:
            _doubt(sample, heading, "its two columns share no names")
        return "each row holds two names"
    return None


def guess(source: Source, options: Mapping[str, Any]) -> list[Offer]:
    """Edges have two ends of one kind, and some vertex has two edges."""
    ends = (
        profiles_of(headed(source.samples[0]))[:2]
        if source.samples and (source.has_cells or source.name.endswith(_EXTENSIONS))
        else []
    )
    if len(ends) < 2 or ends[0].is_numeric != ends[1].is_numeric or not ends[0].is_full:
        return []
    rows = [list(map(text_of, row.cells)) for row in source.samples[0].rows]
    if _lists_more_vertices(rows):
        return list(LISTS) * (not source.has_cells)
    could_be = (
        ends[1].is_full
        and ends[0].is_unique_with(ends[1])
        and len(ends[0].values | ends[1].values) < 2 * len(ends[0].cells)
    )
    return [Offer({"format": "edgelist"}, "if each row is an edge of a graph")] * could_be


def _below_comments(sample: Sheet) -> Sheet:
    """A comment may have cells too, as '# FromNodeId, ToNodeId' has."""
    is_text = sample.source not in ("frame", "workbook")
    rows = list(dropwhile(lambda row: is_text and row.cells[0].startswith(("#", "%")), sample.rows))
    return replace(sample, rows=rows or sample.rows)


def _of_numbers(sample: Sheet, heading: Heading | None, rows: list[list[str]], width: int) -> str | None:
    """Small numbers are shared by chance, so they show little."""
    pairs = [tuple(row[:2]) for row in rows]
    are_shared = _share_names(rows)
    counts_rows = all(row[0] == str(number) for number, row in enumerate(rows, start=1)) and len(rows) > 2
    if heading is None and width < 5 and not (counts_rows and (width > 3 or (width > 2 and not _is_loopless(pairs)))):
        is_odd = sample.source != " " and (not are_shared or width > 3)
        if len(rows) > 2 and (is_odd or (width > 2 and not _is_simple(pairs))):
            _doubt(sample, heading, "it has no heading")
        return "each row starts with two numbers"
    is_like_a_graph = are_shared and len({pair[0] for pair in pairs}) < len(pairs) and _is_loopless(pairs)
    if heading and (width == 2 or is_like_a_graph) and not _is_a_series(heading.cells):
        _doubt(sample, heading, f"swo does not know the headings {show(heading.cells[0])} and {show(heading.cells[1])}")
        return "each row starts with two numbers"
    return None


def _is_a_series(cells: list[Any]) -> bool:
    """'M1', 'M2' and 'M3' are no two ends."""
    return len(cells) > 2 and len({text_of(cell).rstrip("0123456789") for cell in cells[:3]}) == 1


def _is_simple(pairs: list[tuple[str, ...]]) -> bool:
    """Durations beside weights have loops and repeats by chance, and a graph seldom has them."""
    return _is_loopless(pairs) and len(set(pairs)) == len(pairs)


def _is_loopless(pairs: list[tuple[str, ...]]) -> bool:
    return all(len(set(pair)) > 1 for pair in pairs)


def _lists_more_vertices(rows: list[list[str]]) -> bool:
    """As a list of neighbours does, or one of a student's exams."""
    names, thirds = {cell for row in rows for cell in row[:2]}, [row[2] for row in rows if len(row) > 2 and row[2]]
    return 2 * sum(cell in names and not is_number(cell) for cell in thirds) > len(thirds)


def _starts_apart(rows: list[list[str]]) -> bool:
    """Whether the first edge alone meets no other."""
    degrees = Counter(cell for row in rows for cell in row[:2])
    are_apart = [all(degrees[cell] == 1 for cell in row[:2]) for row in rows]
    return len(rows) > 3 and are_apart[0] and not any(are_apart[1:]) and len(rows[0]) > 1


def _doubt(sample: Sheet, heading: Heading | None, cause: str) -> None:
    one, other = map(text_of, heading.cells[:2]) if heading else ("column A", "column B")
    offers = (
        Offer({"format": "edgelist"}, "to say so"),
        Offer({"columns": {one: "student", other: "exam"}}, "if they are enrolments"),
    )
    tasks = "if they are tasks, name their columns in the same way"
    warn(f"{sample.name} was read as a list of edges, though {cause}; {advice(*offers)}; {tasks}")


def _all_rows(source: Source, sample: Sheet, heading: Heading | None) -> Iterator[list[Any]]:
    rows = iter(sample.rows) if source.has_cells else source.rows()
    return (cells for number, cells in rows if not heading or number > heading.row)


def _share_names(rows: Iterable[list[Any]]) -> bool:
    """In two different rows, since a name may well stand beside a like one, as a job's beside its title."""
    ones: set[str] = set()
    others: set[str] = set()
    for one, other in (map(key_of, row[:2]) for row in rows if len(row) > 1):
        if one != other and (one in others or other in ones):
            return True
        ones.add(one)
        others.add(other)
    return False


def _paired(cells: list[Any], rows: list[list[Any]]) -> tuple[int, int] | None:
    """Two headings that differ only as 'from town' and 'to town' do. 'Town 1' and 'Town 2' must also share names."""
    words = [words_of(re.sub(r"(?<=[a-z])(?=\d$)", " ", cell)) if isinstance(cell, str) else [] for cell in cells[:3]]
    for at, (one, other) in enumerate(pairwise(words)):
        differences = [pair for pair in zip(one, other, strict=False) if pair[0] != pair[1]]
        if len(one) != len(other) or len(differences) != 1:
            continue
        names = [row[at : at + 2] for row in rows if not any(map(is_number, row[at : at + 2]))]
        if {differences[0], differences[0][::-1]} & {*_ENDS} or (
            differences[0] in _SERIALS and len(one) > 1 and _share_names(names)
        ):
            return at, at + 1
    return None
