"""The spans of time in one cell, such as '0-40; 60-90' or '2027-03-15 08:00-12:00, 14:00-16:00'."""

import re
from typing import Any

from swo.domains.scheduling.formats.tables import keywords
from swo.files.tables import dates, time_words
from swo.files.tables.cells import CellError, Cells
from swo.files.tables.numbers import is_number
from swo.files.tables.sheet import text_of

Edges = tuple[Any, Any]  # as cells

_EXPECTED = "expected windows such as '0-40; 60-90' or '2027-03-15 08:00-12:00'"
_LONGEST_SPAN = 120  # characters
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_BETWEEN_SPANS = re.compile(r"[;|\n&]| (?:and|or|und|oder|et|ou|y|e|en|of) ")
# The surest mark comes first, since a hyphen also stands within dates.
_BETWEEN_EDGES = [
    re.compile(mark, re.I)
    for mark in (
        r"\.\.+|->|[~\u2013\u2014\u2192]| (?:--?|to|until|till|bis|au?|al|\u00e0|hasta|at\u00e9|tot) ",
        r"/(?= ?(?:\d{4}-|\d\d:))",
        "-",
        ",",
    )
]
_CLOCK = re.compile(r"(\d\d?)(?::(\d\d)(:\d\d(?:\.\d{1,6})?)?)? ?(?:([ap])\.?m\.?|uhr)?", re.I)
_ALWAYS = ("always", "anytime", "any time", "all day")


def spans_in(cells: Cells, cell: Any) -> list[Edges] | None:
    """None is no limit. A date alone is that whole day."""
    text = text_of(cell)
    if keywords.means_every(text) or text.lower() in _ALWAYS:
        return None
    if re.fullmatch(r"[\s,;]*", _BRACKETED.sub("", _BRACKETED.sub("", text))):  # as a program prints a list
        pieces = _BRACKETED.findall(re.sub("['\"]", "", text))
    else:
        pieces = _BETWEEN_SPANS.split(text)
    pieces = [piece for piece in map(str.strip, pieces) if piece]
    found = [_spans_of(cells, piece) for piece in pieces]
    if len(found) == 2 and not any(found) and (pair := _pair(cells, *pieces)):
        return [pair]
    if not all(found):
        raise CellError(_EXPECTED)
    return [span for spans in found for span in spans]


def holds_spans(cells: Cells, cell: Any) -> bool:
    try:
        return not is_number(cell) and bool(spans_in(cells, cell))
    except CellError:
        return False


def as_clock(cell: Any) -> str | None:
    """A time of day, by the 24-hour clock."""
    found = _CLOCK.fullmatch(text_of(cell))
    if not found or text_of(cell).isdecimal():
        return None
    hour = int(found[1]) % 12 + 12 * (found[4] in "pP") if found[4] else int(found[1])
    return f"{hour:02}:{found[2] or '00'}{found[3] or ''}"


def _spans_of(cells: Cells, piece: str) -> list[Edges]:
    """A comma may part two spans or two edges, or stand within a date or a number."""
    if is_a_day(piece):
        return [(piece, piece)]
    if span := _span(cells, piece):
        return [span]
    spans, rest = list[Edges](), ""
    for part in piece.split(","):
        rest += part
        if len(rest) > _LONGEST_SPAN:
            return []
        span = (rest.strip(),) * 2 if is_a_day(rest.strip()) else _span(cells, rest.strip())
        spans, rest = ([*spans, span], "") if span else (spans, rest + ",")
    return [] if rest else spans


def _span(cells: Cells, text: str) -> Edges | None:
    marks = (found for mark in _BETWEEN_EDGES for found in mark.finditer(text)) if len(text) < _LONGEST_SPAN else ()
    pairs = (_pair(cells, text[: mark.start()].strip(), text[mark.end() :].strip()) for mark in marks)
    return next(filter(None, pairs), None)


def _pair(cells: Cells, opens: str, closes: str) -> Edges | None:
    """What the end says of both, as in '8-12 h', is said of the start too."""
    if dates.is_date(opens):
        return (opens, closes) if dates.is_date(closes) or as_clock(closes) else None
    if as_clock(closes) and (as_clock(opens) or (opens.isdecimal() and closes[-1] not in "mM.")):
        return as_clock(opens) or f"{opens}:00", closes
    if is_number(opens) and (unit := re.fullmatch(r"[\d.,]+ ?([^\W\d]+)", closes)) and time_words.unit_named(unit[1]):
        opens += f" {unit[1]}"
    are_lengths = all(each[:1].isdigit() and cells.looks_like_duration(each) for each in (opens, closes))
    return (opens, closes) if are_lengths and is_number(opens) == is_number(closes) else None


def is_a_day(text: str) -> bool:
    return ":" not in text and dates.is_date(text)
