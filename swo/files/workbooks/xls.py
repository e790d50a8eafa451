"""The markup of an .xls workbook, from the records of Excel 97 and later."""

import struct
from collections.abc import Iterator

from swo.files.tables.sheet import Area
from swo.files.workbooks import markup
from swo.files.workbooks.markup import SheetMarkup

_FORMULA, _END, _SHEET, _MULRK, _STYLE, _MERGES, _RECALCULATED = 0x06, 0x0A, 0x85, 0xBD, 0xE0, 0xE5, 0x1C1
_NUMBER, _BOOLEAN_OR_ERROR, _RK, _FORMAT, _START = 0x203, 0x205, 0x27E, 0x41E, 0x809
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_ERROR_RESULT, _EMPTY_RESULT = 2, 3
_SMALL_STREAM, _SMALL_SECTOR = 4096, 64


class XlsMarkup:
    def __init__(self, data: bytes) -> None:
        self._stream = _workbook_stream(data)
        self._starts: dict[str, int] = {}
        self._is_by_a_library = True
        codes, formats = {}, []
        for kind, body in _records(self._stream, 0):
            if kind == _SHEET:
                self._starts[_text(body[7:], body[6])] = _number(body, 0, 4)
            elif kind == _FORMAT:
                codes[_number(body, 0)] = _text(body[4:], _number(body, 2))
            elif kind == _STYLE:
                formats.append(_number(body, 2))
            elif kind == _RECALCULATED:
                self._is_by_a_library = False
        self._timed = {style for style, number in enumerate(formats) if markup.shows_time(number, codes)}

    def of(self, name: str) -> SheetMarkup:
        if name not in self._starts:
            return markup.unknown()
        sheet = SheetMarkup()
        empty, has_results = [], False
        for kind, body in _records(self._stream, self._starts[name]):
            if kind == _MERGES:
                for top, bottom, left, right in struct.iter_unpack("<4H", body[2:]):
                    sheet.merges.append(Area(top, left, bottom, right))
            elif kind in (_NUMBER, _RK, _MULRK, _FORMULA, _BOOLEAN_OR_ERROR):
                row, column = struct.unpack_from("<2H", body)
                for step in range(len(body) // 6 - 1 if kind == _MULRK else 1):
                    if _number(body, 4 + 6 * step) in self._timed:
                        sheet.shows_time[row, column + step] = True
                result = body[6] if kind == _FORMULA and body[12:14] == b"\xff\xff" else None
                if result == _ERROR_RESULT or (kind == _BOOLEAN_OR_ERROR and body[7]):
                    sheet.values[row, column] = markup.error(_ERRORS.get(body[8 if result else 6], "#N/A"))
                if result == _EMPTY_RESULT:
                    empty.append((row, column))
                has_results |= kind == _FORMULA and result != _EMPTY_RESULT
        if self._is_by_a_library and not has_results:  # xlwt stores an empty text for every formula.
            sheet.values.update(dict.fromkeys(empty, markup.UNCALCULATED))
        return sheet


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Of the workbook's head or of one sheet, without its charts."""
    depth = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<2H", stream, at)
        at += 4 + size
        depth += (kind == _START) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at - size : at]


def _number(data: bytes, at: int, size: int = 2) -> int:
    return int.from_bytes(data[at : at + size], "little")


def _text(data: bytes, length: int) -> str:
    is_wide = data[0] & 1
    return data[1 : 1 + (length << is_wide)].decode("utf-16-le" if is_wide else "latin-1", "replace")


def _workbook_stream(data: bytes) -> bytes:
    """Out of the compound file, where each stream is a chain of sectors. Empty before Excel 97."""
    size = 1 << _number(data, 30)
    sectors = data[size:]
    places, following = data[76:512], _number(data, 68, 4)
    for _ in range(min(_number(data, 72, 4), len(data) // size)):
        more = sectors[following * size : (following + 1) * size]
        places, following = places + more[:-4], _number(more, size - 4, 4)
    starts = [place * size for (place,) in struct.iter_unpack("<I", places)][: len(data) // size]
    links = b"".join(sectors[start : start + size] for start in starts)
    directory = _chain(sectors, size, links, _number(data, 48, 4))
    for entry in (directory[at : at + 128] for at in range(0, len(directory), 128)):
        if entry[:18].lower() == "workbook\0".encode("utf-16-le"):
            if _number(entry, 120, 4) < _SMALL_STREAM:
                sectors, links = (
                    _chain(sectors, size, links, _number(*at, 4)) for at in [(directory, 116), (data, 60)]
                )
                size = _SMALL_SECTOR
            return _chain(sectors, size, links, _number(entry, 116, 4))
    return b""


def _chain(sectors: bytes, size: int, links: bytes, sector: int) -> bytes:
    found: dict[int, bytes] = {}
    while sector * size < len(sectors) and sector not in found:
        found[sector] = sectors[sector * size : (sector + 1) * size]
        sector = _number(links, 4 * sector, 4)
    return b"".join(found.values())
