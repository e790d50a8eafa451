"""What a workbook says about its cells beyond their values, which is all that calamine hands on."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from swo.errors import show, warn
from swo.files.tables.sheet import Area, Broken

Place = tuple[int, int]  # a row and a column, from 0

UNCALCULATED = Broken(
    "=...", "this formula has never been calculated; recalculate all (in LibreOffice, Ctrl+Shift+F9) and save again"
)
_BUILT_IN_WITH_TIME = {*range(18, 23), 32, 33, 45, 46, 47}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


@dataclass
class SheetMarkup:
    """Of one sheet."""

    values: dict[Place, Any] = field(default_factory=dict)  # in place of calamine's
    merges: list[Area] = field(default_factory=list)
    shows_time: dict[Place, bool] = field(default_factory=dict)  # of a date, where the format overrules calamine
    whole_numbers: Iterable[Place] = ()  # in the format that pandas gives to a timedelta


def unknown() -> SheetMarkup:
    warn("in this kind of workbook, errors and merged cells read as empty, and 00:00 as a date; save it as .xlsx")
    return SheetMarkup()


def error(text: str) -> Broken:
    return Broken(text, f"the cell holds the error {show(text)}; mend or empty it")


def shows_time(number: int, codes: dict[int, str]) -> bool:
    """Whether one of Excel's number formats shows the time of day. `codes` are those that the workbook defines."""
    if number not in codes:
        return number in _BUILT_IN_WITH_TIME
    return "h" in _LITERAL.sub("", codes[number]).lower()
