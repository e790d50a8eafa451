"""What a problem's tables show of their dates as a whole."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from itertools import chain
from typing import Any

from swo.errors import show
from swo.files import times
from swo.files.questions import Offer, question
from swo.files.tables import time_words
from swo.files.tables.options import TableOptions
from swo.files.tables.sheet import Sheet

DAY_OR_MONTH = Offer({"dates": "dmy"}, "if the day comes first"), Offer({"dates": "mdy"}, "if the month does")
_MAY_BE_A_DATE = re.compile(r"([^\d ]{2,14} )?\d\d?[-/. ] ?\d\d?[-/. ]")
_ROWS_SEEN = 100
_DAY_ZERO = datetime(1899, 12, 30)  # of a spreadsheet
_SERIAL = re.compile(r"\d{5}(?:[.,]\d{1,20})?", re.A)
_SERIALS = 40_179, 54_789  # the years 2010 to 2049


def date_order(sheets: Iterable[Sheet], options: TableOptions) -> times.DateOrder | None:
    """What the tables' own dates show, such as 15/03/2027, unless they disagree. Failing that, their weekdays."""
    if options.dates:
        return options.dates
    return order_shown_in(chain.from_iterable(row.cells for sheet in sheets for row in sheet.rows))


def order_shown_in(cells: Iterable[Any]) -> times.DateOrder | None:
    texts = sorted(filter(_MAY_BE_A_DATE.match, {cell for cell in cells if type(cell) is str}))
    for order_shown_by in (time_words.order_shown_by, time_words.order_shown_by_weekday):
        shown = {order: text for text in texts if (order := order_shown_by(text))}
        if len(shown) > 1:
            both = f"{show(shown['dmy'])} has the day first and {show(shown['mdy'])} the month"
            raise question(f"{both}; write all dates alike", *DAY_OR_MONTH)
        if shown:
            return next(iter(shown))
    return None


def is_date(cell: Any) -> bool:
    return isinstance(cell, date) or (isinstance(cell, str) and time_words.parse_moment(cell, _order(cell)) is not None)


def days_in(sheet: Sheet, order: times.DateOrder | None) -> list[date]:
    """Those of its first rows, whatever their columns mean."""
    cells = [cell for row in sheet.rows[:_ROWS_SEEN] for cell in row.cells if is_date(cell)]
    moments = (
        cell if isinstance(cell, date) else time_words.parse_moment(cell, order or _order(cell)) for cell in cells
    )
    return [day_of(moment) for moment in moments if moment]


def _order(text: str) -> times.DateOrder:
    return time_words.order_shown_by(text) or "dmy"


def as_serial(cell: Any) -> date | None:
    """The date that a spreadsheet would mean by this number, if that is a likely one."""
    days = float(str(cell).replace(",", ".")) if _SERIAL.fullmatch(str(cell)) else 0
    if not _SERIALS[0] <= days < _SERIALS[1]:
        return None
    moment = _DAY_ZERO + timedelta(minutes=round(days * 1440))
    return moment.date() if moment.time() == time() else moment


def day_of(moment: date) -> date:
    return moment.date() if isinstance(moment, datetime) else moment
