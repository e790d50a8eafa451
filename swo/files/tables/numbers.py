"""Numbers with decimal points or commas, and with or without thousands separators."""

import re
from collections.abc import Iterable
from fractions import Fraction

_MARKS = {"point": (".", ","), "comma": (",", ".")}
_PATTERNS = {
    decimal: re.compile(
        rf"([-+]?(?:\d{{0,30}}|[1-9]\d{{0,2}}(?:\{group}\d{{3}}){{1,9}}|\d{{1,3}}(?:[ ']\d{{3}}){{1,9}}))"
        rf"(?:\{mark}(\d{{0,30}}))?([eE][-+]?\d\d?)?",
        re.A,
    )
    for decimal, (mark, group) in _MARKS.items()
}
_FULL_WIDTH_DIGITS = "".join(map(chr, range(0xFF10, 0xFF1A)))
_UNIFORM = str.maketrans("\u00a0\u202f\u2009\u2019\u2212" + _FULL_WIDTH_DIGITS, "   '-0123456789")
_UNIT = re.compile(r" ?[a-zA-Z]+\.?$")


def parse_number(text: str, decimal: str) -> int | Fraction | None:
    if text.isascii() and text.isdigit() and len(text) < 19:
        return int(text)
    found = _PATTERNS[decimal].fullmatch(text.translate(_UNIFORM))
    if not found or not (found[1].strip("+-") or found[2]):
        return None
    whole = re.sub(r"[ '.,]", "", found[1])
    return Fraction(f"{whole}.{found[2] or 0}{found[3] or ''}")


def as_whole(name: str) -> str:
    """pandas saves the ID 12 as 12.0 if its column has a gap."""
    return name[:-2] if name.endswith(".0") and name[:-2].isdigit() else name


def is_number(cell: object) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, int | float) and not isinstance(cell, bool)
    return any(parse_number(cell, decimal) is not None for decimal in _MARKS)


def decimal_marks_shown_by(texts: Iterable[str]) -> set[str]:
    """The conventions that some number needs: 1,5 needs the comma, and 1,500 neither."""
    shown: set[str] = set()
    for text in texts:
        if "." in text or "," in text:
            fitting = [decimal for decimal in _MARKS if parse_number(_UNIT.sub("", text), decimal) is not None]
            shown.update(fitting if len(fitting) == 1 else ())
    return shown


def is_ambiguous(text: str) -> bool:
    """Such as 1.500: a thousand times larger under one convention than under the other."""
    return ("." in text or "," in text) and None not in [parse_number(text, decimal) for decimal in _MARKS]
