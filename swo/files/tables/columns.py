"""A column's heading: its words, and the unit that it names."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from swo.files.tables.time_words import folded, unit_named

_BRACKETED = re.compile(r"(.+?) ?[(\[](?:(?:in|en|em) )?([^\W\d]+)\.?[)\]]")
_SUFFIXED = re.compile(r"(.+?)(?:[ _]in)?[ _](mins?|minutes|hrs|hours)", re.I)
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_WORD = re.compile(r"[^\W_]+|[#%]")
_PER = dict.fromkeys(["pro", "je", "par", "por"], "per")
_LINKING = {"of", "the", "de", "del", "der", "des", "di", "da", "do", "du", "la", "le", "van", "in", "en", "em"}


class Column(NamedTuple):
    index: int  # type: ignore[assignment]
    heading: str  # without its unit
    unit: str | None  # the one that the heading names, as in "duration (h)"
    text: str  # the heading as it is written


@lru_cache(maxsize=10_000)  # Each of several readers tries the first rows as its heading.
def column_of(index: int, text: str) -> Column:
    """'Oven (S)' and 'Packing Day' are names, not units."""
    text = " ".join(unicodedata.normalize("NFC", text).split())
    found = (_BRACKETED.fullmatch(text) or _SUFFIXED.fullmatch(text)) if len(text) < 200 else None
    unit = unit_named(found[2]) if found and (len(found[2]) > 1 or found[2].islower()) else None
    return Column(index, found[1] if found and unit else text, unit, text)


def with_own_unit(column: Column | None) -> Column | None:
    """A column of durations may be headed by nothing but its unit, as 'hours'."""
    is_bare = column and not column.unit and len(column.heading) > 2
    return column._replace(unit=unit_named(column.heading)) if column and is_bare else column


def words_of(heading: str) -> list[str]:
    """Without case, accents and linking words. 'Durée de l'op' and 'dureeOp' are alike, and a slash is 'per'."""
    text = folded(_HUMP.sub(" ", heading[:200])).replace("\u00b0", "o").replace("/", " per ")
    words = [_PER.get(word, word) for word in _WORD.findall(re.sub(r"\b(?:[dl]|dell)['\u2019]", "", text))]
    return [word for at, word in enumerate(words) if word not in _LINKING or at in (0, len(words) - 1)]
