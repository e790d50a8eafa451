"""The units in which one problem's tables count time."""

from dataclasses import dataclass, field
from fractions import Fraction
from math import inf
from typing import Any

from swo.errors import show, warn
from swo.files.questions import Offer, advice
from swo.files.record import Unit
from swo.files.tables.time_words import HOUR, UNITS

_HOURS_A_DAY = 24


@dataclass
class Usage:
    """How the distinct values of one column were written."""

    table: str
    place: str
    heading: str
    is_duration: bool
    named: list[str] = field(default_factory=list)  # the unit of each that has one
    plain: list[Any] = field(default_factory=list)

    @property
    def unit(self) -> str | None:
        """A stray '2 h' among hundreds of minutes does not make a column one of hours."""
        unit = max(sorted(set(self.named), key=UNITS.__getitem__), key=self.named.count, default=None)
        is_stray = len(self.plain) >= len(self.named) and max(self.plain, default=0) > _HOURS_A_DAY
        return None if unit is None or (is_stray and UNITS[unit] <= HOUR) else unit


class Units:
    def __init__(self) -> None:
        self.lengths: dict[str, int | Fraction] = dict(UNITS)
        self.usages: dict[tuple[str, int], Usage] = {}
        self.shortest: Any = inf  # of the durations so far, in minutes

    def count_working_time(self, day: int, week: int) -> None:
        """Project tools take a month for four weeks."""
        self.lengths |= {"d": day, "w": week, "mo": 4 * week}

    @property
    def main(self) -> Unit | None:
        """That of the first column of durations."""
        unit = next((each.unit for each in self.usages.values() if each.is_duration), None)
        return None if unit in (None, "min") else Unit(str(unit), self.lengths[str(unit)])

    def warn_of_plain_numbers(self) -> None:
        """Beside hours or days, they may not be the minutes that they are taken for."""
        others = (each for each in self.usages.values() if each.unit not in (None, "min"))
        other = next((each for each in others if each.unit != "s" or each.is_duration), None)  # not seconds a piece
        plain = [each for each in self.usages.values() if each.plain]
        for table in dict.fromkeys(each.table for each in plain) if other else ():
            assert other
            own = [each for each in plain if each.table == table]
            offers = [Offer({"unit": {table: unit}}) for unit in (other.unit, "min")]
            columns = ", ".join(show(each.heading) for each in own[:3]) + " and others" * (len(own) > 3)
            cause = f"the plain numbers under {columns} were read as minutes, though {other.place} counts in"
            warn(f"{own[0].place}: {cause} {other.unit}; {advice(*offers)}")
