"""What one heading means in one kind of table."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from swo.files.record import IGNORE
from swo.files.tables.columns import Column, column_of, words_of
from swo.files.tables.names import Names, keys_in
from swo.files.tables.sheet import key_of
from swo.files.tables.time_words import unit_named

GIVEN, OWN_NAME, SYNONYM, WEAK = 0, 1, 2, 20  # how well a heading fits its meaning; the lowest wins
_ID = "id|ids|no|nr|num|number|nummer|numero|code|codigo|codice|cod|ref|key|#"
_NAME = "name|naam|nom|nombre|nome|title|bezeichnung"
_AFFIXED = [
    (re.compile(pattern.format(affixes)), affixes == _ID)
    for affixes in (_ID, _NAME)
    for pattern in ("(.+?)(?:{})", "(.+?)s(?:{})", "(?:{})(.*[^s])")  # 'Number of students' is no student's number.
]
_BRACKETS = re.compile(r"[(\[].*")
_SUBSCRIPTS = ("j", "i", "ij")


class Match(NamedTuple):
    meaning: str
    rank: int
    unit: str | None = None
    is_id: bool = False


class Vocabulary:
    """A table's meanings, each with its synonyms, parted by commas. `@due` stands for that entry of `names`.

    Earlier entries count for more than later ones, and the first meaning to claim a word keeps it.
    """

    def __init__(self, names: Names | None = None, /, **synonyms: str) -> None:
        self.meanings = tuple(synonyms)
        self._names = names
        self._synonyms = synonyms
        self._entries = {meaning: re.findall(r"@(\w+)", words) for meaning, words in synonyms.items()}
        self._match = lru_cache(maxsize=10_000)(self._match_of)

    @cached_property
    def words(self) -> dict[str, Match]:
        words: dict[str, Match] = {}
        for meaning, synonyms in self._synonyms.items():
            words = dict.fromkeys(keys_in(re.sub(r"@\w+", "", synonyms)), Match(meaning, SYNONYM)) | words
        words = {each.replace("_", ""): Match(each, OWN_NAME) for each in self.meanings if each != IGNORE} | words
        for is_weak in (False, True) if self._names else ():
            assert self._names
            for meaning, entries in self._entries.items():
                for place, entry in enumerate(entries):
                    match = Match(meaning, (WEAK if is_weak else SYNONYM) + place)
                    words = dict.fromkeys(self._names.keys_of(entry, weak=is_weak), match) | words
        return words

    def matches(self, columns: list[Column], given: Mapping[str, str]) -> list[Match | None]:
        """The user's word comes first. It holds in each table that has such a meaning."""
        letters = self._bare_letters(columns)
        found: list[Match | None] = []
        for column in columns:
            meaning = self._called(given_meaning(column, given))
            match = letters.get(column.heading.lower()) or self._match(column.text)
            found.append(Match(meaning, GIVEN, match and match.unit) if meaning else match)
        return found

    def meanings_in(self, cells: Iterable[Any], given: Mapping[str, str]) -> set[str]:
        columns = [
            column_of(0, cell) for cell in cells if isinstance(cell, str) and cell and (given or not cell[0].isdigit())
        ]
        return {match.meaning for match in self.matches(columns, given) if match and match.meaning != IGNORE}

    def meaning_of(self, heading: str, given: Mapping[str, str]) -> str | None:
        (match,) = self.matches([column_of(0, heading)], given)
        return match.meaning if match else None

    def has(self, meaning: str, switch: str) -> Any:
        entries = self._entries[meaning][:1]
        return self._names.entries[entries[0]].get(switch) if self._names and entries else None

    def _called(self, word: str) -> str | None:
        """The meaning that --column names, perhaps by another table's word for it."""
        name = word.replace(" ", "_")
        if not name or name in (IGNORE, *self.meanings):
            return name
        return next(
            (each for each, entries in self._entries.items() if name in map(self._alias, entries) or name in entries),
            None,
        )

    def _alias(self, entry: str) -> Any:
        return self._names.entries[entry].get("alias") if self._names else None

    @cached_property
    def _letters(self) -> dict[str, Match]:
        return {letter: Match(each, WEAK) for each in self.meanings if (letter := self.has(each, "letter"))}

    def _bare_letters(self, columns: list[Column]) -> dict[str, Match]:
        """Beside 'p', the letter 'd' is a due date. Among 'A', 'B' and 'C', it is one more name."""
        letters = {column.heading.lower() for column in columns if len(column.heading) == 1} - {"#"}
        return self._letters if "p" in letters and letters <= self._letters.keys() else {}

    def _match_of(self, heading: str) -> Match | None:
        words, bare = words_of(heading), words_of(_BRACKETS.sub("", heading))
        if match := self._match_words(words):
            return match
        match = self._match_words(bare) if bare != words else None
        if match and not self.has(match.meaning, "exact") and "per" not in words[len(bare) :]:
            return match._replace(unit=match.unit or _unit_among(words[len(bare) :], shortest=2))
        match = self.words.get(words[0]) if words else None
        if match and self.has(match.meaning, "open"):
            return Match(match.meaning, WEAK, _unit_among(words[1:], shortest=1))
        return None

    def _match_words(self, words: list[str]) -> Match | None:
        key = "".join(words)
        if key in self.words:
            return self.words[key]
        if key[:1] in self._letters and key[1:] in _SUBSCRIPTS:
            return self._letters[key[0]]
        for pattern, is_id in _AFFIXED:
            match = self.words.get(found[1]) if (found := pattern.fullmatch(key)) else None
            if match and self.has(match.meaning, "named"):
                return match._replace(rank=max(match.rank, SYNONYM), is_id=is_id)
        for at, word in reversed(list(enumerate(words))):
            match = self.words.get("".join(words[:at] + words[at + 1 :])) if (unit := unit_named(word)) else None
            if match and not self.has(match.meaning, "named"):
                return match._replace(unit=unit)
        return None


def given_meaning(column: Column, given: Mapping[str, str]) -> str:
    """What the user says of it, under its heading as it is written or without its unit."""
    wanted = {key_of(heading): meaning for heading, meaning in given.items()}
    keys = map(key_of, (column.text, column.heading, column.heading.rstrip(":*?"))) if wanted else ()
    return next((wanted[key] for key in keys if key in wanted), "")


def _unit_among(words: list[str], shortest: int) -> str | None:
    return next(filter(None, (unit_named(word) for word in reversed(words) if len(word) >= shortest)), None)
