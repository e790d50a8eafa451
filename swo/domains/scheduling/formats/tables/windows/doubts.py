"""Columns that may hold windows, or that hold them where they cannot be used."""

import re
from collections.abc import Collection

from swo.domains.scheduling.formats.tables.task_headings import HEADINGS
from swo.domains.scheduling.formats.tables.windows import columns as window_columns
from swo.domains.scheduling.formats.tables.windows.spans import holds_spans
from swo.errors import show, warn
from swo.files.questions import Offer, advice, column_as
from swo.files.record import IGNORE
from swo.files.tables import headings
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column, words_of
from swo.files.tables.dates import is_date

_WORTH = re.compile(r"prio|profit|value|reward|revenue|score|benefit")
_ROWS_SAMPLED = 20


def ask_about_windows(cells: Cells, columns: list[Column], *, has_windows: bool) -> list[Column]:
    """The columns that are left, without those that may hold windows or, beside windows, what a task is worth."""
    unused = window_columns.likely_edges(cells, columns)
    if unused:
        offer = Offer({"columns": {column.text: meaning for meaning, column in unused.items()}}, "if they are a window")
        aside = Offer({"columns": {column.text: IGNORE for column in unused.values()}}, "if not")
        first, last = unused.values()
        cause = f"the columns {show(first.text)} and {show(last.text)} were ignored"
        warn(f"{cells.place(-1, first)}: {cause}; {advice(offer, aside)}")
    left = []
    for column in (each for each in columns if each not in unused.values()):
        words, sample = words_of(column.heading), cells.filled(column)[:_ROWS_SAMPLED]
        are_spans = sample and all(holds_spans(cells, cell) and not is_date(cell) for cell in sample)
        if any(word.startswith("window") for word in words) and (are_spans or any(map(is_date, sample))):
            meanings = ["windows"] if are_spans else [window_columns.START, window_columns.END]
            cause = f"the column {show(column.text)} may hold windows; those of single lines need a table of windows"
            cells.ask(-1, column, cause, *column_as(column.text, *meanings, IGNORE))
        elif are_spans:
            headings.ignore(cells, [column], "windows")
        elif (
            has_windows
            and any(map(_WORTH.match, words))
            and {"due", "reject_cost"}.isdisjoint(cells.record.columns.values())
        ):
            headings.ignore(cells, [column], "reject_cost")
        else:
            left.append(column)
    return left


def refuse_what_only_plants_have(cells: Cells, reserved: Collection[str]) -> list[Column]:
    """In a project's table. Returns those columns."""
    found = window_columns.find(cells, window_columns.AMONG_TASKS, reserved)
    early = [each for each in cells.columns if HEADINGS.meaning_of(each.text, cells.options.columns) == "early_weight"]
    for what, first, columns in (("windows", found.first, found.taken), ("earliness", next(iter(early), None), early)):
        if first and cells.filled(first):
            offers = [Offer({"columns": {column.text: IGNORE for column in columns}}, "to do without")]
            if what == "windows" and len(found.pairs) == 1 and not found.whole:
                edges = dict(zip((each.text for each in found.pairs[0]), ("release", "deadline"), strict=True))
                offers.insert(0, Offer({"columns": edges}, "for one window a task"))
            cells.ask(-1, first, f"no column names a line, so the tasks are a project's, which has no {what}", *offers)
    return found.taken + early
