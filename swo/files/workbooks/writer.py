"""Workbooks out, through XlsxWriter. Text stays text, whatever it starts with."""

import io
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

from swo import extras
from swo.errors import InputError, show
from swo.files.tables.sheet import key_of

_MOST_TEXT = 32_767  # in a cell
_MOST_NAME = 31
_MOST_TITLE = 120  # A printed heading holds 255 letters, and an ampersand takes two.
_NARROWEST, _WIDEST, _WIDEST_TO_PRINT = 8, 40, 48  # columns, in letters. On paper, longer text wraps.
_DATE_WIDTH = 17
_LINE_HEIGHT = 15
_TAKEN = ("history", "tasks")  # Excel keeps the one for itself, and the other would make it a problem's workbook.
_A4 = 9


class Heading(list[Any]):
    """A row that heads a further table on its sheet."""


class Tab(NamedTuple):
    """A sheet, whose first row is its heading. One with a `title` is laid out for paper, and has that on each page."""

    name: str
    rows: Iterable[Iterable[Any]]
    title: str = ""
    is_a_list: bool = True
    pages: Sequence[int] = ()  # the rows of each part that starts a page


def load_writer() -> Any:
    return extras.load("xlsxwriter", extra="tables", purpose="writing a workbook")


def workbook_of(tabs: Iterable[Tab]) -> bytes:
    out, tabs = io.BytesIO(), list(tabs)
    with load_writer().Workbook(out, {"in_memory": True}) as book:
        style = cache(lambda *properties: book.add_format(dict(properties)) if properties else None)
        for tab, name in zip(tabs, _names_of(tabs), strict=True):
            _write_tab(book.add_worksheet(name), tab, style)
    return out.getvalue()


def _names_of(tabs: list[Tab]) -> list[str]:
    """As a spreadsheet allows them, and all different."""
    names, taken = [], set(_TAKEN if any(tab.title for tab in tabs) else ())
    for tab in tabs:
        name = stem = re.sub(r"[\[\]:*?/\\\x00-\x1f]", "-", tab.name)[:_MOST_NAME].strip("' ") or "-"
        number = 1
        while {key_of(name), name.lower()} & taken:
            number += 1
            name = f"{stem[: _MOST_NAME - 6]} ({number})"
        names.append(name)
        taken |= {key_of(name), name.lower()}
    return names


def _write_tab(sheet: Any, tab: Tab, style: Any) -> None:
    widths, row, widest = dict[int, int](), 0, _WIDEST_TO_PRINT if tab.title else _WIDEST
    look: Any = cache(lambda *traits: style(*_look(tab, *traits).items()))
    for row, cells in enumerate(tab.rows):
        is_heading, longest = row == 0 or isinstance(cells, Heading), 0
        for column, cell in enumerate(cells):
            length = _DATE_WIDTH if isinstance(cell, datetime) else len(str(cell)) + 2 * is_heading * bool(tab.title)
            _write_cell(sheet, row, column, cell, look(type(cell), is_heading, length > _WIDEST_TO_PRINT))
            widths[column], longest = max(widths.get(column, _NARROWEST), min(widest, length)), max(longest, length)
        if tab.title and longest > widest:  # Not every spreadsheet fits a row to its wrapped text on opening.
            sheet.set_row(row, min(400, _LINE_HEIGHT * -(-longest // (widest - 4))))
    for column, width in widths.items():
        sheet.set_column(column, column, width + 2)
    if tab.is_a_list:
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.set_margins(left=0.4, right=0.4)
    sheet.fit_to_pages(1, 0)
    if tab.title:
        sheet.set_header(f'&L&14&"-,Bold" {" ".join(tab.title.split())[:_MOST_TITLE].replace("&", "&&")}')
        sheet.set_footer("&LPrinted &D &T&RPage &P of &N")
        sheet.set_h_pagebreaks(list(accumulate(tab.pages, initial=1))[1:-1])
    if tab.title and tab.is_a_list:
        sheet.autofilter(0, 0, row, len(widths) - 1)


def _look(tab: Tab, kind: type, is_heading: bool, is_long: bool) -> dict[str, Any]:
    look: dict[str, Any] = {"bold": True} if is_heading else {}
    if issubclass(kind, date):
        look["num_format"] = ("ddd d mmm" if tab.title and tab.is_a_list else "yyyy-mm-dd") + " hh:mm" * issubclass(
            kind, datetime
        )
    if tab.title:
        look |= {"valign": "top", "align": "left", "text_wrap": is_long}
        look |= (
            {"bottom": 1, "bottom_color": "#000000" if is_heading else "#c4cad2"} if tab.is_a_list or is_heading else {}
        )
    return look


def _write_cell(sheet: Any, row: int, column: int, cell: Any, style: Any) -> None:
    if isinstance(cell, date):
        sheet.write_datetime(row, column, cell, style)
    elif not isinstance(cell, str) and abs(cell) < 1e15:
        sheet.write_number(row, column, cell, style)
    elif len(str(cell)) > _MOST_TEXT:
        raise InputError(f"{show(cell)} is too long for a workbook's cell; write CSV or JSON")
    elif str(cell).startswith("<r>") and str(cell).endswith("</r>"):  # XlsxWriter would take it for its own XML.
        sheet.write_rich_string(row, column, "<", "r", cell[2:])
    elif cell != "":
        sheet.write_string(row, column, str(cell), style)
    else:
        sheet.write_blank(row, column, None, style)
