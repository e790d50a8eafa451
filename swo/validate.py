"""Checks of single values from users. Each names the place, the value and what was expected."""

import math
import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, NoReturn

import numpy as np

from swo.errors import InputError, show


def refuse(place: str, value: object, expected: str) -> NoReturn:
    raise InputError(f"{place} is {show(value)}; expected {expected}")


def is_whole(value: object) -> bool:
    return type(value) is int or (isinstance(value, numbers.Integral) and not isinstance(value, bool))


def whole(place: str, value: Any, least: int = 0, most: float = math.inf) -> int:
    if not is_whole(value) or not least <= value <= most:
        span = f"of {least} or more" if most == math.inf else f"from {least} to {most}"
        refuse(place, value, f"a whole number {span}")
    return int(value)


def number(place: str, value: Any, least: float = 0) -> float:
    """A finite number. Whole numbers come back as ints, which keeps large ones exact."""
    found = math.nan
    if is_whole(value):
        found = int(value) if abs(value) < 1e300 else math.inf
    elif isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        found = float(value)
    if not math.isfinite(found) or found < least:
        refuse(place, value, "a finite number" + ("" if least == -math.inf else f" of {least} or more"))
    return int(found) if found == int(found) else found


def listed(place: str, values: Any, expected: str = "a list") -> tuple[Any, ...]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable) or getattr(values, "ndim", 1) == 0:
        refuse(place, values, expected)
    return tuple(values)


def permutation(place: str, elements: list[Any], size: int) -> None:
    if not all(map(is_whole, elements)) or sorted(elements) != list(range(size)):
        refuse(place, elements, f"each of 0 .. {size - 1} once")


def native(value: Any) -> Any:
    """NumPy's and pandas's scalars as Python's own."""
    if isinstance(value, np.datetime64 | np.timedelta64):
        is_day = isinstance(value, np.datetime64) and np.datetime_data(value.dtype)[0] == "D"
        return value.item() if is_day else value.astype(f"{value.dtype.kind}8[us]").item()
    if isinstance(value, np.generic):
        return value.item()
    if type(value).__name__ in ("Timestamp", "Timedelta"):
        return value.to_pydatetime(warn=False) if hasattr(value, "to_pydatetime") else value.to_pytimedelta()
    return value


def flag(place: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        refuse(place, value, "true or false")
    return bool(value)


def name(place: str, value: object) -> str:
    """Names are text. A whole number, such as an order number, stands for its digits."""
    if (isinstance(value, str) and value and _is_unicode(value)) or is_whole(value):
        return str(value)
    refuse(place, value, "a name")


def _is_unicode(text: str) -> bool:
    return text.isascii() or not any("\ud800" <= letter <= "\udfff" for letter in text)
