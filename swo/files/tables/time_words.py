"""The words for units, weekdays and months in English, German, French, Spanish, Portuguese, Italian and Dutch."""

import re
import unicodedata
from collections.abc import Callable
from datetime import date, timedelta
from fractions import Fraction
from typing import Any

from swo.files import times

SECOND, HOUR, DAY, WEEK, MONTH = Fraction(1, 60), 60, 1440, 7 * 1440, 30 * 1440
UNITS: dict[str, int | Fraction] = {"s": SECOND, "min": 1, "h": HOUR, "d": DAY, "w": WEEK, "mo": MONTH}

_UNIT_WORDS = {
    "s": "sec secs second seconds sek sekunde sekunden seconde secondes seg segundo segundos secondo secondi seconden",
    "min": "m mins minute minutes minuten minuto minutos minuti minuut mn",
    "h": "hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur uren",
    "d": "dy dys day days tag tage tagen j jr jrs jour jours dia dias gg giorno giorni dag dagen workdays",
    "w": "wk wks week weeks woche wochen sem semaine semaines semana semanas sett settimana settimane weken",
    "mo": "mon mons month months monat monate mois mes meses mese mesi maand maanden",
}
_UNIT_OF = {word: unit for unit, words in _UNIT_WORDS.items() for word in [unit, *words.split()]}
_SHORT_FOR = {"t": "d", "g": "d", "u": "h"}  # In a heading, these would sooner be tonnes, grams and units.
_WEEKDAYS = (
    "monday montag lundi lunes segunda lunedi maandag",
    "tuesday dienstag mardi martes terca martedi dinsdag",
    "wednesday mittwoch mercredi miercoles quarta mercoledi woensdag",
    "thursday donnerstag jeudi jueves quinta giovedi donderdag",
    "friday freitag vendredi viernes sexta venerdi vrijdag",
    "saturday samstag samedi sabado sabato zaterdag",
    "sunday sonntag dimanche domingo domenica zondag",
)
_MONTHS = (
    "january januar janvier enero janeiro gennaio januari",
    "february februar fevrier febrero fevereiro febbraio februari",
    "march marz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dezembro dicembre",
)
_WORD = re.compile(r"[a-z]+")
_SINGLE = re.compile(r"([\d.,' ]+?) ?(e?)([a-z]+)\.?")
_DAY_OF_YEAR = re.compile(r"(20\d\d)[-/](\d{3})[T ](?=\d\d:)", re.A)
_WEEKDAY = re.compile(r"([a-z]{2,10})(?:-feira)?\.?,? (?=\d{1,4}[-/.] ?\d{1,2}[-/.]|\d\d?\.?[ -][a-z]{3}|\d\d? de )")


def folded(text: str) -> str:
    """Without case and accents."""
    if text.isascii():
        return text.lower()
    return "".join(each for each in unicodedata.normalize("NFKD", text).casefold() if not unicodedata.combining(each))


def unit_named(word: str) -> str | None:
    """One of `UNITS`."""
    return _UNIT_OF.get(folded(word).rstrip("."))


def parse_length(text: str, number: Callable[[str], Any], lengths: dict[str, Any]) -> tuple[Any, str | None] | None:
    """Minutes, and the largest unit that is named. `lengths` has the minutes of each unit.

    Project tools mark an estimate as '2 days?', and time by the clock as '2 edays'.
    """
    text = " ".join(folded(text).rstrip("?").split()) if len(text) < 100 else ""
    if single := _SINGLE.fullmatch(text):
        word, count = single[2] + single[3], number(single[1])
        unit = _UNIT_OF.get(word) or _SHORT_FOR.get(word)
        is_elapsed = not unit and bool(single[2]) and lengths == UNITS
        unit = _UNIT_OF.get(single[3]) if is_elapsed else unit
        return (count * lengths[unit], unit) if unit and count is not None else None
    text = text if ":" in text else _WORD.sub(lambda word: _UNIT_OF.get(word[0], word[0]), text)
    minutes = times.parse_duration(text, number, (lengths["d"], lengths["w"]))
    return None if minutes is None else (minutes, None if ":" in text else next(iter(_WORD.findall(text)), None))


def parse_moment(text: str, order: times.DateOrder | None) -> date | None:
    return times.parse_moment(text, order) or times.parse_moment(_in_english(_from_day_of_year(text)), order)


def _from_day_of_year(text: str) -> str:
    """Ground stations write 2027-074T06:00 for the 15th of March."""
    found = _DAY_OF_YEAR.match(text)
    day = found and date(int(found[1]), 1, 1) + timedelta(int(found[2]) - 1)
    return f"{day} {text[found.end() :]}" if found and day and day.year == int(found[1]) else text


def order_shown_by(text: str) -> times.DateOrder | None:
    return times.order_shown_by(text) or times.order_shown_by(_in_english(text))


def order_shown_by_weekday(text: str) -> times.DateOrder | None:
    """'Mon 3/1/27' is the first of March, since the third of January is a Sunday."""
    found = _WEEKDAY.match(folded(text))
    days = _numbers_of(found[1], _WEEKDAYS) if found else []
    orders: tuple[times.DateOrder, ...] = ("dmy", "mdy") if days else ()
    fitting = [
        each for each in orders if (day := times.parse_moment(_in_english(text), each)) and day.weekday() in days
    ]
    return fitting[0] if len(fitting) == 1 else None


def _in_english(text: str) -> str:
    """And without its weekday."""

    def month(word: re.Match[str]) -> str:
        numbers = _numbers_of(word[0], _MONTHS) if len(word[0]) > 2 else []
        return _MONTHS[numbers[0]][:3] if len(numbers) == 1 else word[0]

    text = " ".join(folded(text[:100]).split())
    if (found := _WEEKDAY.match(text)) and _numbers_of(found[1], _WEEKDAYS):
        text = text[found.end() :]
    return _WORD.sub(month, text.replace(" de ", " "))


def _numbers_of(word: str, names: tuple[str, ...]) -> list[int]:
    return [number for number, each in enumerate(names) if f" {word}" in f" {each}"]
