"""The markup of an .xlsx workbook. Patterns find the few cells that matter far sooner than an XML parser would."""

import html
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import product

from swo.files.tables.sheet import Area, check_size, column_letters
from swo.files.workbooks import markup
from swo.files.workbooks.markup import Place, SheetMarkup

_PREFIX = re.compile(rb"(?<=<)[\w.-]{1,40}:|(?<=</)[\w.-]{1,40}:")
_ATTRIBUTE = re.compile(r"""(\w{1,20})\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_REFERENCE = re.compile(rb"([A-Za-z]{1,9})\$?(\d{1,12})")
_OWN_REFERENCE = re.compile(rb"""\sr=["']([A-Za-z]{0,9})(\d{1,12})""")
_FILLED_CELL = re.compile(rb"""<c\s[^<>]{0,200}?\br=["']([A-Za-z]{1,9})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_FAR_CELL = re.compile(rb"""r=["'][A-Za-z](?:[A-Za-z]{1,8}\d|\d{6})""")
_UNPLACED_CELL = re.compile(rb"<c(?! r=)(?=[\s/>])(?![^<>]{0,200}\sr=)")
_ROW_OR_CELL = re.compile(rb"<(row|c)((?:[\s/][^<>]*)?)>")
_ERROR = re.compile(rb"""t=["']e["'][^<>]{0,200}(?<!/)>\s*(?:<f\b[^<]*(?:</f>\s*)?)?<v>([^<]{0,20})""")
_EMPTY_FORMULA = re.compile(rb"<f\b([^<>]*)>(?:[^<]*</f>)?\s*(?:<v>(0?)</v>|<v\s*/>|</c>)")
_XLSXWRITER = "124519"  # the version of Excel's calculation that it claims


class XlsxMarkup:
    def __init__(self, parts: Mapping[str, bytes]) -> None:
        """Refuses a sheet that is too large."""
        sheets = {_file(path): _regular(content) for path, content in parts.items() if b"sheetData" in content}
        book, links, styles = (_part(parts, name) for name in ("workbook.xml", "workbook.xml.rels", "styles.xml"))
        files = {link.get("Id"): _file(link.get("Target", "")) for link in _elements(links, b"Relationship")}
        self._sheets = {
            sheet.get("name"): sheets.get(files.get(sheet.get("id"), ""), b"") for sheet in _elements(book, b"sheet")
        }
        # A library cannot calculate, so it asks the next program to. That one takes the request out.
        asked = next(_elements(book, b"calcPr"), {})
        self._is_by_a_library = asked.get("fullCalcOnLoad") in ("1", "true") or (
            asked.get("calcOnSave") == "0" and asked.get("calcId") == _XLSXWRITER
        )
        defined = _elements(styles.partition(b"</numFmts")[0], b"numFmt")
        codes = {int(each["numFmtId"]): each.get("formatCode", "") for each in defined}
        cell_styles = _elements(styles.partition(b"<cellXfs")[2].partition(b"</cellXfs")[0], b"xf")
        formats = list(enumerate(int(style.get("numFmtId", 0)) for style in cell_styles))
        self._timed = {style for style, number in formats if markup.shows_time(number, codes)}
        self._whole = {style for style, number in formats if number == 1 and self._is_by_a_library}

    def of(self, name: str) -> SheetMarkup:
        if name not in self._sheets:
            return markup.unknown()
        content = self._sheets[name]
        errors = {
            _place(_cell_at(content, found)): markup.error(found[1].decode(errors="replace"))
            for found in _ERROR.finditer(content)
        }
        return SheetMarkup(
            values=dict.fromkeys(self._uncalculated(content), markup.UNCALCULATED) | errors,
            merges=[_area(each["ref"].encode()) for each in _elements(content, b"mergeCell")],
            shows_time=dict.fromkeys(_styled(content, self._timed, rb"\d+(?:\.0*|\.0{7}\d*|\.9{7}\d*)?<"), True),
            whole_numbers=_styled(content, self._whole, rb""),
        )

    def _uncalculated(self, content: bytes) -> Iterator[Place]:
        """XlsxWriter stores 0 for every formula, and openpyxl nothing."""
        count = 0
        for found in _EMPTY_FORMULA.finditer(content):
            cell = _cell_at(content, found)
            is_text = re.search(rb"""t=["'](?:str|inlineStr|b)["']""", cell)
            if (is_text and found[0].endswith((b"v>", b"/>"))) or (found[2] and not self._is_by_a_library):
                continue
            yield _place(cell)
            if re.search(rb"""t=["']array""", found[1]) and (spill := re.search(rb"ref=(\S+)", found[1])):
                top, left, bottom, right = _area(spill[1])
                count += (bottom - top + 1) * (right - left + 1)
                check_size("a sheet", bottom, right, count)
                yield from product(range(top, bottom + 1), range(left, right + 1))


def _file(path: str) -> str:
    return path.replace("\\", "/").rpartition("/")[2].lower()


def _part(parts: Mapping[str, bytes], name: str) -> bytes:
    return _PREFIX.sub(b"", next((content for path, content in parts.items() if _file(path) == name), b""))


def _elements(content: bytes, tag: bytes) -> Iterator[dict[str, str]]:
    for element in re.findall(rb"""<%b\s(?:[^<>"']|"[^<"]*"|'[^<']*')*+>""" % tag, content):
        attributes = _ATTRIBUTE.findall(element.decode(errors="replace"))
        yield {name: html.unescape(double or single) for name, double, single in attributes}


def _regular(content: bytes) -> bytes:
    """Without namespace prefixes, and with a reference in every cell. Calamine would lay out any size in full."""
    if b":sheetData" in content:
        content = _PREFIX.sub(b"", content)
    check_size("a sheet", content.count(b"<row"), 0, content.count(b"<c ") + content.count(b"<c>"))
    if _UNPLACED_CELL.search(content):
        content = _with_references(content)
    cells = _FILLED_CELL.findall(content) if _FAR_CELL.search(content) else []
    rows = max((int(row) for row in {row for _, row in cells}), default=0)
    columns = max((_column_number(letters) for letters in {letters for letters, _ in cells}), default=0)
    check_size("a sheet", rows, columns, rows * columns)
    return content


def _with_references(content: bytes) -> bytes:
    """A row or a cell without one follows the last."""
    row = column = 0

    def placed(element: re.Match[bytes]) -> bytes:
        nonlocal row, column
        given = _OWN_REFERENCE.search(element[2])
        if element[1] == b"row":
            row, column = int(given[2]) if given else row + 1, 0
            return element[0]
        column = _column_number(given[1]) if given else column + 1
        return element[0] if given else b'<c r="%b%d"%b>' % (column_letters(column - 1).encode(), row, element[2])

    return _ROW_OR_CELL.sub(placed, content)


def _styled(content: bytes, styles: set[int], value: bytes) -> Iterator[Place]:
    """The cells of these styles whose value starts so."""
    numbers = b"|".join(b"%d" % style for style in styles)
    tag = rb""" s=["'](?:%b)["'][^<>]{0,200}(?<!/)>""" % numbers
    pattern = rb"%b\s*(?:<f\b[^<]*(?:</f>\s*)?)?<v>(?:%b|[\d-]{10}T00)" % (tag, value)
    return (_place(_cell_at(content, found)) for found in (re.finditer(pattern, content) if styles else ()))


def _cell_at(content: bytes, found: re.Match[bytes]) -> bytes:
    """The opening tag of the cell in which something was found."""
    start = content.rfind(b"<c", max(found.start() - 1000, 0), found.start())
    return content[start : content.find(b">", start)]


def _place(cell: bytes) -> Place:
    found = _OWN_REFERENCE.search(cell)
    if not found or not found[1]:
        raise ValueError("a value stands outside any cell")
    return int(found[2]) - 1, _column_number(found[1]) - 1


def _area(reference: bytes) -> Area:
    corners = [(int(row) - 1, _column_number(letters) - 1) for letters, row in _REFERENCE.findall(reference)]
    return Area(*corners[0], *corners[-1]) if corners else Area(0, 0, 0, 0)


@lru_cache(maxsize=1024)
def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + letter - 64
    return number
