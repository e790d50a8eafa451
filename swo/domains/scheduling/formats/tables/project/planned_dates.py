"""The start and finish that a project tool worked out. They show when the project begins, and how it counts days."""

import math
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

import numpy as np

from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.errors import show, warn
from swo.files.questions import Offer, advice
from swo.files.record import IGNORE
from swo.files.tables import dates, time_words
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column
from swo.files.tables.numbers import parse_number
from swo.files.times import DateOrder

OFFICE_HOURS = "Mon-Fri 08:00-12:00, 13:00-17:00"
_OFFICE_DAY = 480
_OFFICE_LENGTHS = time_words.UNITS | {"d": _OFFICE_DAY, "w": 5 * _OFFICE_DAY, "mo": 20 * _OFFICE_DAY}
_SATURDAY = 5
_ROWS_WEIGHED = 200


class Span(NamedTuple):
    first: date  # days
    last: date

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    @property
    def weekdays(self) -> int:
        return int(np.busday_count(self.first, self.last)) + (self.last.weekday() < _SATURDAY)


class PlannedDates:
    def __init__(self, reading: PlantReading, cells: Cells, known: dict[str, Column]) -> None:
        self._reading, self._cells, self._known = reading, cells, known
        # The user may have made releases of the starts.
        self._columns = known.get("start") or (known.get("release") if "finish" in known else None), known.get("finish")
        self._counts, self._has_unit = self._days_in(known.get("duration") if self._columns[0] else None)
        cells.date_order = cells.date_order or self._order_shown_by_durations()
        self._starts, self._ends = map(self._dates, self._columns)
        self.spans = list(map(_span, self._starts, self._ends))
        self.skips_weekends = False
        self.are_used = False

    def settle(self, settings: dict[str, Any]) -> None:
        """Adds a start and shifts to the settings, and a unit to the durations, unless the user gave them."""
        notes, column = self._reading.record.notes, self._known.get("duration")
        starts = [start for start in self._starts if start]
        pairs = {(span, count) for span, count in zip(self.spans, self._counts, strict=False) if span and count}
        working, elapsed = _agreement(pairs)
        are_days = 2 * max(working, elapsed) > len(pairs) > 0
        self.are_used = bool(starts) and (self._has_unit or are_days or (column is None and any(self.spans)))
        if not self.are_used:
            self._set_aside(bool(starts))
            return
        if column and not self._has_unit:
            self._known["duration"] = column._replace(unit="d")
            notes.append("the dates show that the durations are days")
        self.skips_weekends = working >= elapsed and self._keeps_office_hours(starts)
        if self.skips_weekends and not settings.get("shifts"):
            settings["shifts"] = OFFICE_HOURS
            notes.append(f"the dates skip weekends, so work is {OFFICE_HOURS}")
        settings.setdefault("start", min(starts, key=_sortable))
        self._reading.has_start = True
        self._warn_of_days_off(pairs)

    def lengths(self) -> list[Any]:
        """In minutes, for a table without durations. Both days count."""
        day = self._cells.units.lengths["d"]
        return [span and day * (span.weekdays if self.skips_weekends else span.days) for span in self.spans]

    def warn_of_late_starts(self, unlinked: list[int]) -> None:
        """A tool puts a task later only for a reason, which its export may not show."""
        column, days = self._known.get("start"), [start and dates.day_of(start) for start in self._starts]
        first = min(filter(None, days), default=None)
        for row in (
            [row for row in unlinked if days[row] and days[row] != first][:1]
            if column and self.are_used and not self._cells.faults
            else ()
        ):
            assert column
            offer = Offer({"columns": {column.text: "release"}}, "to start no task before its date")
            cause = f"this task starts on {days[row]}, though no link holds it back, and it may now start earlier"
            warn(f"{self._cells.place(row, column)}: {cause}; {advice(offer)}")

    def _dates(self, column: Column | None) -> list[Any]:
        return self._cells.read(column, lambda cell, column: dates.as_serial(cell) or self._cells.dated(cell, column))

    def _order_shown_by_durations(self) -> DateOrder | None:
        """From 3/1/27 to 3/5/27 is five days only if the month comes first."""
        first, last = self._columns
        if not first or not last:
            return None
        texts = [self._cells.sheet.column(each.index)[:_ROWS_WEIGHED] for each in (first, last)]

        def agreement(order: DateOrder) -> int:
            spans = map(_span, *([time_words.parse_moment(str(cell), order) for cell in each] for each in texts))
            return max(
                _agreement({(span, count) for span, count in zip(spans, self._counts, strict=False) if span and count})
            )

        day_first, month_first = agreement("dmy"), agreement("mdy")
        return "dmy" if day_first > month_first else "mdy" if month_first > day_first else None

    def _days_in(self, column: Column | None) -> tuple[list[Any], bool]:
        """Each duration in an office's days, taking a plain number for days; and whether they have a unit."""
        if column is None:
            return [], False
        cells, unit = self._cells, column.unit or self._cells.unit
        counts: dict[Any, Any] = {}
        has_unit = bool(unit)
        for cell in set(cells.sheet.column(column.index)):
            found = time_words.parse_length(cell, _either_number, _OFFICE_LENGTHS) if isinstance(cell, str) else None
            number = _either_number(str(cell))
            counts[cell] = (
                found[0] / _OFFICE_DAY if found else number and number * _OFFICE_LENGTHS[unit or "d"] / _OFFICE_DAY
            )
            has_unit |= bool(found) or isinstance(cell, timedelta)
        return [counts[cell] for cell in cells.sheet.column(column.index)], has_unit

    def _keeps_office_hours(self, starts: list[Any]) -> bool:
        """No work begins at a weekend or at night, and none but the last of a span ends then."""
        moments = [*starts, *filter(None, self._ends)]
        at_night = [
            each for each in moments if isinstance(each, datetime) and each.time() != time() and not 6 <= each.hour < 20
        ]
        at_weekends = [each for each in starts if each.weekday() >= _SATURDAY] + [
            each for each in self._ends if each and each.weekday() > _SATURDAY
        ]
        return 10 * (len(at_night) + len(at_weekends)) <= len(starts) - 1 or not (at_night or at_weekends)

    def _warn_of_days_off(self, pairs: set[tuple[Span, Any]]) -> None:
        """Where tasks span just their durations, one that spans more has a holiday in it."""
        whole = [(span, count) for span, count in pairs if count == int(count)]
        longer = sorted(span for span, count in whole if span.weekdays > count)
        is_usual = len(whole) == len(pairs) and 2 * len(longer) < len(whole)
        if longer and is_usual and self.skips_weekends and "holidays" not in self._reading.sheets:
            span = min(longer, key=lambda each: each.days)
            cause = f"the task from {span.first} to {span.last} spans more weekdays than it lasts"
            warn(f"{self._cells.sheet.name}: {cause}; if there are days off, give --holidays FILE")

    def _set_aside(self, are_dates: bool) -> None:
        columns = [self._known[each] for each in ("start", "finish") if each in self._known]
        for column in columns:
            self._cells.mean(column, IGNORE)
        for column in [column for column in columns if self._cells.filled(column)][:1]:
            offers = [Offer({"unit": "d"}, "if the durations are days")] * are_dates
            offers += [Offer({"columns": {column.text: "release"}}, "if no task may start earlier")] * (not are_dates)
            offers.append(Offer({"columns": {each.text: IGNORE for each in columns}}, "to say so"))
            warn(f"{self._cells.place(-1, column)}: the column {show(column.text)} was ignored; {advice(*offers)}")


def _span(start: date | None, end: date | None) -> Span | None:
    span = Span(dates.day_of(start), dates.day_of(end)) if start and end else None
    return span if span and span.first <= span.last else None


def _agreement(pairs: set[tuple[Span, Any]]) -> tuple[int, int]:
    """How many counts of days are those of their spans' weekdays, and of all their days. The last need not count."""
    return (
        sum(math.ceil(count) in (span.weekdays, span.weekdays - 1) for span, count in pairs),
        sum(math.ceil(count) in (span.days, span.days - 1) for span, count in pairs),
    )


def _either_number(text: str) -> Any:
    return parse_number(text, "point") or parse_number(text, "comma")


def _sortable(moment: date) -> datetime:
    return moment.replace(tzinfo=None) if isinstance(moment, datetime) else datetime.combine(moment, time())
