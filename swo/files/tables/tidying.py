"""Rows of a table that hold no item: its heading, a row of units beneath that, and a total."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from swo.errors import warn
from swo.files.tables.columns import words_of
from swo.files.tables.numbers import is_number
from swo.files.tables.sheet import ROWS_BEFORE_A_HEADING, Row, Sheet, column_letters, key_of, text_of
from swo.files.tables.time_words import unit_named

_TOTALS = {
    "total",
    "totals",
    "sum",
    "grandtotal",
    "summe",
    "gesamt",
    "gesamtsumme",
    "somme",
    "suma",
    "totale",
    "totaal",
}


def from_widest_row(sheet: Sheet) -> Sheet:
    """Without the titles above a heading whose words are unknown. They are narrower than the table."""
    widths = [len(row.cells) - row.cells.count("") for row in sheet.rows[: 2 * ROWS_BEFORE_A_HEADING]]
    widest = max(widths, default=0)
    first = next((at for at, width in enumerate(widths) if width >= min(widest, max(2, widest - 1))), 0)
    return replace(sheet, rows=sheet.rows[first:])


def has_heading(sheet: Sheet) -> bool:
    """Whether the first row has a word above a column of numbers, and no number itself."""
    heading, *body = (row.cells for row in sheet.rows[:20])
    columns = ([cells[at] for cells in body if at < len(cells) and cells[at] != ""] for at in range(len(heading)))
    are_numbers = [bool(cells) and all(text_of(cell)[0].isdigit() for cell in cells) for cells in columns]
    is_named = any(
        is_numeric and not text_of(cell)[:1].isdigit() for is_numeric, cell in zip(are_numbers, heading, strict=True)
    )
    return is_named and not any(map(is_number, heading))


def lettered(sheet: Sheet) -> Sheet:
    """A table without a heading, under one that says 'column A' and so on."""
    width = max(len(row.cells) for row in sheet.rows)
    heading = Row(sheet.rows[0].number, [f"column {column_letters(at)}" for at in range(width)])
    return replace(sheet, rows=[heading, *sheet.rows])


def as_headed(sheet: Sheet, given: Collection[str]) -> Sheet:
    """Lettered, if the user names a column by its letter and no heading does."""
    named = [key_of(heading) for heading in given if re.fullmatch(r"column [A-Z]{1,3}", heading)]
    cells = (cell for row in sheet.rows[:ROWS_BEFORE_A_HEADING] for cell in row.cells)
    return lettered(from_widest_row(sheet)) if named and named[0] not in map(key_of, cells) else sheet


def heading_without_a_corner(sheet: Sheet) -> list[Any] | None:
    """Such as ',M1,M2', above rows that start with their names."""
    sheet = from_widest_row(sheet)
    is_one = len(sheet.rows) > 1 and sheet.rows[0].cells[0] == "" and sheet.rows[1].cells[0] != ""
    return sheet.rows[0].cells if is_one and has_heading(sheet) else None


def with_units_in_heading(sheet: Sheet) -> Sheet:
    """A row such as ',h,kg' belongs to the heading above it. It has words only above numbers."""
    if len(sheet.rows) < 3:
        return sheet
    heading, cells, below = (row.cells for row in sheet.rows[:3])
    words = [text_of(cell).strip("()[]-") for cell in cells]
    numeric = [text_of(cell)[:1].isdigit() for cell in below]
    are_units = [
        len(word) < 12 and (is_above_number or unit_named(word))
        for word, is_above_number in zip(words, numeric, strict=False)
        if word
    ]
    is_labelled = key_of(words[0]) in ("unit", "units")
    if not all(are_units[is_labelled:]) or (words[0] and not is_labelled) or any(map(str.isdigit, "".join(words))):
        return sheet
    pairs = zip_longest(heading, ["", *words[1 : len(heading)]], fillvalue="")
    heading = [f"{name} ({word.lower()})" if word and name != "" else name for name, word in pairs]
    return replace(sheet, rows=[sheet.rows[0], *sheet.rows[2:]]).under(heading)


def without_total(sheet: Sheet) -> Sheet:
    if len(sheet.rows) > 2 and _is_total(sheet.rows[-1].cells):
        warn(f"{sheet.name}, row {sheet.rows[-1].number}: this row was taken for a total, and ignored")
        return replace(sheet, rows=sheet.rows[:-1])
    return sheet


def _is_total(cells: list[Any]) -> bool:
    return "".join(words_of(text_of(next(cell for cell in cells if cell != "")))) in _TOTALS
