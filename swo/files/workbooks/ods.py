"""The markup of an .ods workbook."""

import html
import re
from collections.abc import Mapping
from datetime import timedelta
from functools import lru_cache
from itertools import product
from typing import Any

from swo.files.tables.day_counts import MaybeDays
from swo.files.tables.sheet import Area, check_size
from swo.files.workbooks import markup
from swo.files.workbooks.markup import SheetMarkup

_ELEMENT = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)([\s/][^<>]*)?>")
_NAME = re.compile(rb"""table:name=(["'])(.*?)\1""")
_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d{1,18})""")
_SPANS = re.compile(rb"""number-(rows|columns)-spanned=["'](\d{1,18})""")
_NOTABLE = re.compile(rb"""-value=["'](?:-?P|[\d-]{10}(?:T00:00:00|["']))|formula=|type=["']error|:value="[0-4]\.""")
_ATTRIBUTE = re.compile(rb"""([\w-]{1,30})=(?:"([^"]*)"|'([^']*)')""")
_TEXT = re.compile(
    rb"\s*(?:<office:annotation.{0,9999}?</office:annotation>\s*)?<text:p\b[^<>]*>(.{0,200}?)</text:p>", re.S
)
_DURATION = re.compile(rb"(-?)P(?:(\d{1,6})D)?T?(?:(\d{1,8})H)?(?:(\d{1,9})M)?(?:(\d{1,9}(?:\.\d+)?)S)?")
_MIDNIGHT = re.compile(rb"(?<!\d)(?:0?0|12)[:.h]00(?!\d)|12 ?[aA][mM]")
_CALCULATORS = re.compile(rb"generator>[^<]*(?:Office|Gnumeric|Calligra)")


class OdsMarkup:
    def __init__(self, parts: Mapping[str, bytes]) -> None:
        """Refuses a sheet that is too large. One element may stand for a million rows, harmless only if empty."""
        self._sheets: dict[str, SheetMarkup] = {}
        self._is_by_a_library = not _CALCULATORS.search(parts.get("meta.xml", b""))
        self._is_by_pandas = b"generator>ODFPY" in parts.get("meta.xml", b"")
        sheet = SheetMarkup()
        top = bottom = right = columns = 0
        for element in _ELEMENT.finditer(parts["content.xml"]):
            kind, attributes = element.groups(b"")
            count, spans, is_filled, is_notable = _traits(attributes)
            if kind == b"table":
                name, sheet, bottom, columns = _NAME.search(attributes), SheetMarkup(), 0, 0
                self._sheets.setdefault(html.unescape(name[2].decode(errors="replace")) if name else "", sheet)
            elif kind == b"table-row":
                top, bottom, right = bottom, bottom + count, 0
            else:
                left, right = right, right + count
                if spans:
                    sheet.merges.append(Area(top, left, top + spans.get(b"rows", 0), left + spans.get(b"columns", 0)))
                if is_filled:
                    columns = max(columns, right)
                    check_size("a sheet", bottom, columns, bottom * columns)
                    if is_notable:
                        self._note(sheet, element, product(range(top, bottom), range(left, right)))

    def of(self, name: str) -> SheetMarkup:
        return self._sheets.get(name, SheetMarkup())

    def _note(self, sheet: SheetMarkup, cell: re.Match[bytes], places: Any) -> None:
        given = _attributes(cell[2])
        shown = None if cell[2].endswith(b"/") else _TEXT.match(cell.string, cell.end())
        text = shown[1] if shown else b""
        if b"date-value" in given:
            # Programs differ in whether they store a midnight's time, so what the cell shows comes first.
            shows_time = _MIDNIGHT.search(text) if text else b"T" in given[b"date-value"]
            sheet.shows_time.update(dict.fromkeys(places, bool(shows_time)))
        elif (value := self._value(given, text)) is not None:
            sheet.values.update(dict.fromkeys(places, value))

    def _value(self, given: dict[bytes, bytes], text: bytes) -> Any:
        """None where calamine's will do."""
        is_formula = b"formula" in given
        if given.get(b"value-type") == b"error" or (is_formula and re.fullmatch(rb"#[A-Z/0]{3,}[!?]?|Err:\d+", text)):
            return markup.error(text.decode(errors="replace"))
        if duration := _DURATION.fullmatch(given.get(b"time-value", b"")):
            days, hours, minutes, seconds = (float(part) for part in duration.groups(b"0")[1:])
            return timedelta(days, seconds, minutes=minutes, hours=hours) * (-1 if duration[1] else 1)
        stored = next((value for name, value in given.items() if name.endswith(b"value")), b"")
        if is_formula and self._is_by_a_library:
            is_text = text and given.get(b"value-type") == b"string"
            return None if is_text or (stored and (text or stored.strip(b"0."))) else markup.UNCALCULATED
        is_small = re.fullmatch(rb"[0-4]\.\d+", given.get(b"value", b""))
        return MaybeDays(stored) if self._is_by_pandas and is_small else None


@lru_cache(maxsize=4096)  # Most cells repeat another's attributes.
def _traits(attributes: bytes) -> tuple[int, dict[bytes, int], bool, bool]:
    """How often an element repeats, how much further it spans, and whether it has a value and needs a closer look."""
    repeats = _REPEATS.search(attributes)
    spans = {way: int(span) - 1 for way, span in _SPANS.findall(attributes)}
    is_filled = b"value" in attributes or b"formula" in attributes
    return int(repeats[1]) if repeats else 1, spans, is_filled, bool(_NOTABLE.search(attributes))


@lru_cache(maxsize=4096)
def _attributes(tag: bytes) -> dict[bytes, bytes]:
    return {name: double or single for name, double, single in _ATTRIBUTE.findall(tag)}
