"""A column of a table, and the unit that its heading may name."""

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from swo.files import times

# "Oven (S)" and "Packing Day" are names, not units.
_UNIT = re.compile(
    r"(.+?)(?: ?[(\[](?:in )?([a-z]|(?i:[a-z]{2,}))\.?[)\]]|(?i:(?:[ _]in)?[ _](mins?|minutes|hrs|hours)))"
)


class Column(NamedTuple):
    index: int  # type: ignore[assignment]
    heading: str  # without its unit
    minutes: int | Fraction | None  # in the unit that the heading names, as in "duration (h)"


def column_of(index: int, heading: str) -> Column:
    heading = " ".join(unicodedata.normalize("NFC", heading).split())
    found = _UNIT.fullmatch(heading) if len(heading) < 200 else None
    minutes = times.MINUTES_IN.get((found[2] or found[3]).lower()) if found else None
    return Column(index, found[1] if found and minutes else heading, minutes)
