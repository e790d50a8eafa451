"""pandas and Polars save a timedelta in a workbook as a bare number of days, where minutes are expected."""

from collections.abc import Collection, Iterable
from typing import Any

_MOST_DAYS = 31


class MaybeDays(float):
    """A number that is stored as pandas stores a timedelta."""


class Days(MaybeDays):
    """One whose value bears that out."""


def are_days(numbers: Collection[float]) -> bool:
    """Whether they are whole minutes as days, and make little sense as minutes."""
    are_odd = not _are_whole(numbers, 60) or (max(numbers, default=1) < 1 and not _are_whole(numbers, 100))
    return are_odd and _are_whole(numbers, 1440)


def may_be_days(cells: Iterable[Any]) -> bool:
    numbers = []
    for cell in cells:
        if isinstance(cell, int | float) and cell:
            if not abs(cell) <= _MOST_DAYS:
                return False
            numbers.append(cell)
    if not numbers:
        return False
    is_marked = all(isinstance(number, MaybeDays) for number in numbers)
    return is_marked or are_days(numbers) or (max(numbers) < 1 and _are_whole(numbers, 86_400))


def _are_whole(numbers: Iterable[float], factor: int) -> bool:
    return all(abs((number * factor + 0.5) % 1 - 0.5) < 1e-5 for number in numbers)
