"""Workbooks as tables: .xlsx, .xls and .ods through python-calamine."""

import io
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from typing import Any

from swo import extras
from swo.errors import InputError
from swo.files.tables.day_counts import Days, MaybeDays, are_days
from swo.files.tables.sheet import Sheet, check_size, indents_in, sheet_of
from swo.files.workbooks.markup import SheetMarkup
from swo.files.workbooks.ods import OdsMarkup
from swo.files.workbooks.writer import Tab, workbook_of
from swo.files.workbooks.xls import XlsMarkup
from swo.files.workbooks.xlsx import XlsxMarkup

EXTENSIONS = (".xlsx", ".xlsm", ".xls", ".ods")
MOST_UNPACKED_BYTES = 128 << 20
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


class Workbook:
    def __init__(self, data: bytes) -> None:
        calamine = extras.load("python_calamine", extra="tables", purpose="reading a workbook")
        with _refusing("the workbook is damaged, cut short or locked by a password"):
            # Calamine lays a sheet out in full before its size can be asked, so the markup is read first.
            markup = _markup_in(data) if data.startswith(_ZIP) else None
            self._book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
            self._markup = markup or XlsMarkup(data)
        self.names: list[str] = self._book.sheet_names
        visible = calamine.SheetVisibleEnum.Visible
        self.hidden: list[str] = [sheet.name for sheet in self._book.sheets_metadata if sheet.visible != visible]

    def sheet(self, name: str, label: str) -> Sheet:
        with _refusing(f"{label} is damaged"):
            found = self._book.get_sheet_by_name(name)
            rows, columns = (index + 1 for index in found.end or (0, 0))
            check_size(label, rows, columns, rows * columns)
            values = found.to_python(skip_empty_area=False)
            markup = self._markup.of(name)
            values = [[cell if cell == "" else _plain(cell) for cell in row] for row in values]
            _apply(markup, values)
        sheet = sheet_of(label, enumerate(values, start=1), "workbook")
        return replace(
            sheet,
            merges=markup.merges,
            indents=lambda column: indents_in(found.to_python(skip_empty_area=False), column),
        )


@contextmanager
def _refusing(cause: str) -> Iterator[None]:
    try:
        yield
    except (InputError, Warning, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # A panic in calamine is no Exception.
        raise InputError(f"{cause} ({error})") from None


def _markup_in(data: bytes) -> OdsMarkup | XlsxMarkup:
    import zipfile

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise InputError(f"unpacked, the workbook is larger than the limit of {MOST_UNPACKED_BYTES >> 20} MiB")
        parts = {entry.filename: archive.open(entry).read(entry.file_size) for entry in archive.infolist()}
    xlsx = XlsxMarkup(parts)  # Calamine goes by the content too, so the sizes of both kinds are checked.
    return OdsMarkup(parts) if "content.xml" in parts else xlsx


def _apply(markup: SheetMarkup, rows: list[list[Any]]) -> None:
    def value_at(row: int, column: int) -> Any:
        return rows[row][column] if row < len(rows) and column < len(rows[row]) else ""

    for (row, column), shows_time in markup.shows_time.items():
        cell = value_at(row, column)
        if shows_time and type(cell) is date:
            rows[row][column] = datetime.combine(cell, time())
        elif not shows_time and isinstance(cell, datetime) and cell.time() == time():
            rows[row][column] = cell.date()
    numbers = {place: cell for place in markup.whole_numbers if type(cell := value_at(*place)) in (int, float)}
    kind = Days if are_days(set(numbers.values())) else MaybeDays
    changes = {place: kind(number) for place, number in numbers.items()} | markup.values
    # Calamine leaves out the last rows and columns if it takes them for empty.
    height = max(len(rows), max((row + 1 for row, _ in changes), default=0))
    width = max(len(rows[0]) if rows else 0, max((column + 1 for _, column in changes), default=0))
    check_size("a sheet", height, width, height * width)
    rows += [[] for _ in range(height - len(rows))]
    for cells in rows:
        cells += [""] * (width - len(cells))
    for (row, column), value in changes.items():
        rows[row][column] = value


def _plain(cell: Any) -> Any:
    """A workbook holds times as fractions of a day, which come back a hair off."""
    if isinstance(cell, float):
        return int(cell) if cell.is_integer() and abs(cell) < 1e15 else cell
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.min
    hair = cell.microsecond if isinstance(cell, datetime) else getattr(cell, "microseconds", 0)
    return cell + timedelta(microseconds=round(hair, -4) - hair) if hair else cell


def to_xlsx(sheets: Mapping[str, Iterable[Iterable[Any]]]) -> bytes:
    """Plain sheets, each with its heading in the first row."""
    return workbook_of(Tab(name, rows) for name, rows in sheets.items())
