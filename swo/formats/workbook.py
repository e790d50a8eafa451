"""Workbooks in and out: .xlsx, .xls and .ods through python-calamine, and .xlsx through XlsxWriter."""

import io
import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, datetime, time, timedelta
from typing import Any

from swo import extras
from swo.errors import InputError, show
from swo.tables.sheet import Faults, Sheet, check_size, sheet_of

EXTENSIONS = (".xlsx", ".xlsm", ".xls", ".ods")
MOST_UNPACKED_BYTES = 128 << 20
_MOST_TEXT = 32_767  # in a cell
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_XLSX_CELL = re.compile(rb'<(?:\w{1,9}:)?c [^<>]{0,200}?\br=["\']([A-Za-z]{1,9})(\d{1,12})["\'][^<>]{0,200}(?<!/)>')
_XLSX_FAR_CELL = re.compile(rb'r=["\'][A-Za-z](?:[A-Za-z]{1,8}\d|\d{6})')
_XLSX_ERROR = re.compile(rb'<c r="(\w{1,12})"[^<>]{0,99} t="e"[^<>]{0,99}>(?:<f[^<]*(?:</f>)?)?<v>([^<]{0,20})')
_XLSX_UNCALCULATED = re.compile(rb'<c r="(\w{1,12})"(?: s="\d+")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_ODS_ELEMENT = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)([ /][^<>]*)?>")
_ODS_REPEATS = re.compile(rb'number-(?:rows|columns)-repeated=["\'](\d{1,18})')


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


class Workbook:
    def __init__(self, data: bytes) -> None:
        self._calamine = extras.load("python_calamine", extra="tables", purpose="reading a workbook")
        self._broken_cells: dict[str, list[tuple[str, str]]] = {}
        try:
            if data.startswith(_ZIP):
                self._inspect(data)
            self._book = self._calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        except (InputError, KeyboardInterrupt, MemoryError):
            raise
        except BaseException as error:  # A panic in calamine is no Exception.
            raise InputError(f"the workbook is damaged, cut short or locked by a password ({error})") from None
        self.names: list[str] = self._book.sheet_names

    def sheet(self, name: str, label: str) -> Sheet:
        faults = Faults()
        for cell, cause in self._broken_cells.get(name, ()):
            faults.add(f"{label}, cell {cell}", cause)
        faults.raise_any()
        try:
            found = self._book.get_sheet_by_name(name)
            rows, columns = (index + 1 for index in found.end or (0, 0))
            check_size(label, rows, columns, rows * columns)
            values = found.to_python(skip_empty_area=False)
        except (InputError, KeyboardInterrupt, MemoryError):
            raise
        except BaseException as error:
            raise InputError(f"{label} is damaged ({error})") from None
        plain = ([cell if cell == "" else _plain(cell) for cell in row] for row in values)
        return sheet_of(label, enumerate(plain, start=1), "workbook")

    def _inspect(self, data: bytes) -> None:
        """Calamine lays a sheet out in full before its size can be asked, and reads an error as an empty cell."""
        import zipfile

        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise InputError(f"unpacked, the workbook is larger than the limit of {MOST_UNPACKED_BYTES >> 20} MiB")
            parts = {entry.filename: archive.open(entry).read(entry.file_size) for entry in archive.infolist()}
        _check_ods_size(parts.get("content.xml", b""))
        names = _sheet_names(parts)
        for path, content in parts.items():
            if b"sheetData" in content:
                _check_xlsx_size(content)
                self._broken_cells[names.get(path.rpartition("/")[2], path)] = list(_broken_cells(content))


def _check_xlsx_size(content: bytes) -> None:
    check_size("a sheet", content.count(b"<row"), 0, content.count(b"<c "))
    cells = _XLSX_CELL.findall(content) if _XLSX_FAR_CELL.search(content) else []
    rows = max((int(row) for row in {row for _, row in cells}), default=0)
    columns = max((_column_number(letters) for letters in {letters for letters, _ in cells}), default=0)
    check_size("a sheet", rows, columns, rows * columns)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _check_ods_size(content: bytes) -> None:
    """One element may stand for a million rows, which is harmless only if they are empty."""
    row = column = columns = 0
    for element in _ODS_ELEMENT.finditer(content):
        repeats = _ODS_REPEATS.search(element[2] or b"")
        count = int(repeats[1]) if repeats else 1
        if element[1] == b"table":
            row = columns = 0
        elif element[1] == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value" in (element[2] or b"") or b"formula" in (element[2] or b""):
                columns = max(columns, column)
                check_size("a sheet", row, columns, row * columns)


def _sheet_names(parts: Mapping[str, bytes]) -> dict[str, str]:
    """By the name of each sheet's file."""
    import html

    def elements(path: str, tag: bytes) -> Iterator[dict[str, str]]:
        for element in re.findall(rb"<%b [^<>]*>" % tag, parts.get(path, b"")):
            yield dict(re.findall(r'(\w{1,20})="([^"]*)"', element.decode(errors="replace")))

    links = elements("xl/_rels/workbook.xml.rels", b"Relationship")
    files = {link.get("Id"): link.get("Target", "").rpartition("/")[2] for link in links}
    sheets = elements("xl/workbook.xml", b"sheet")
    return {files.get(sheet.get("id"), ""): html.unescape(sheet.get("name", "")) for sheet in sheets}


def _broken_cells(content: bytes) -> Iterator[tuple[str, str]]:
    for cell, error in _XLSX_ERROR.findall(content) if b't="e"' in content else ():
        yield cell.decode(), f"the cell holds the error {show(error.decode(errors='replace'))}; mend or empty it"
    for cell in _XLSX_UNCALCULATED.findall(content) if b"<f>" in content else ():
        yield cell.decode(), "this formula has never been calculated; open the workbook and save it again"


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
    """Text stays text, whatever it starts with. Each sheet's first row is its heading."""
    out = io.BytesIO()
    with load_writer().Workbook(out, {"in_memory": True}) as book:
        styles = {bool: book.add_format({"bold": True}), datetime: book.add_format({"num_format": "yyyy-mm-dd hh:mm"})}
        styles[date] = book.add_format({"num_format": "yyyy-mm-dd"})
        for name, rows in sheets.items():
            sheet, widths = book.add_worksheet(name), dict[int, int]()
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    _write_cell(sheet, row, column, cell, styles.get(type(cell) if row else bool))
                    widths[column] = max(widths.get(column, 8), min(40, len(str(cell))))
            for column, width in widths.items():
                sheet.set_column(column, column, width + 2)
            sheet.freeze_panes(1, 1)
    return out.getvalue()


def load_writer() -> Any:
    return extras.load("xlsxwriter", extra="tables", purpose="writing a workbook")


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
