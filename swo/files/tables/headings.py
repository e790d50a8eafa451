"""Which column means what."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from swo.errors import show, warn
from swo.files.tables.cells import Cells, Column, column_of
from swo.files.tables.options import settle_column
from swo.files.tables.sheet import key_of, text_of

IGNORE = "ignore"
_NOTES = {"note", "notes", "comment", "comments", "remark", "remarks"}
_END = r"(node|vertex|exam|course|item|name|id)"
_ONE_END = re.compile(rf"(source|src|from|tail|origin){_END}*|(start|first){_END}+|{_END}+[1a]")
_OTHER_END = re.compile(rf"(target|dst|dest|destination|to|head){_END}*|(end|second){_END}+|{_END}+[2b]")


class Vocabulary:
    """A table's meanings, each with its synonyms. A meaning's own name beats a synonym of it."""

    def __init__(self, **synonyms: str) -> None:
        self.meanings = tuple(synonyms)
        self.words = {
            key_of(word): meaning
            for meaning, words in synonyms.items()
            for word in [meaning, *words.split(",")]
            if word
        }

    def meaning_of(self, heading: str, given: Mapping[str, str]) -> str | None:
        key = key_of(heading).rstrip(":*?")
        return next((value for word, value in given.items() if key_of(word) == key), None) or self.words.get(key)

    def meanings_in(self, cells: Iterable[Any], given: Mapping[str, str]) -> set[str]:
        headings = (column_of(0, text_of(cell)).heading for cell in cells if isinstance(cell, str) and cell)
        return {meaning for heading in headings if (meaning := self.meaning_of(heading, given))}

    def assign(self, cells: Cells) -> tuple[dict[str, Column], list[Column]]:
        """The column of each meaning, and the others, apart from notes and those that the user has set aside."""
        claims: dict[str, list[Column]] = {}
        others = []
        for column in cells.columns:
            meaning = self.meaning_of(column.heading, cells.options.columns)
            if meaning in self.meanings:
                claims.setdefault(str(meaning), []).append(column)
            elif meaning != IGNORE and (meaning or not is_for_notes(column)):
                others.append(column)
        known = {meaning: _choose(cells, meaning, columns) for meaning, columns in claims.items()}
        cells.values = [*known.values(), *others]
        return known, others


def is_for_notes(column: Column) -> bool:
    return key_of(column.heading) in _NOTES


def ignore(cells: Cells, columns: Iterable[Column]) -> None:
    for column in columns:
        if any(cell != "" for cell in cells.sheet.column(column.index)):
            advice = settle_column(column.heading, IGNORE)
            warn(f"{cells.place(-1, column)}: the column {show(column.heading)} was ignored; to say so, {advice}")


def _choose(cells: Cells, meaning: str, columns: list[Column]) -> Column:
    named = [column for column in columns if key_of(column.heading) in map(key_of, cells.options.columns)]
    best = named or [column for column in columns if key_of(column.heading) == key_of(meaning)] or columns
    for column in best[1:]:
        both = f"{show(best[0].heading)} and {show(column.heading)} could both be the {meaning}"
        cells.fault(-1, column, f"{both}; remove one, or {settle_column(column.heading, IGNORE, meaning)}")
    ignore(cells, (column for column in columns if column not in best))
    return best[0]


def end_columns(cells: Iterable[object]) -> tuple[int, int] | None:
    """Where a heading such as 'source, target' puts the two ends of each edge."""
    words = [re.sub(r"[\s_#-]", "", str(cell).lower()) for cell in cells]
    one, other = ([place for place, word in enumerate(words) if end.fullmatch(word)] for end in (_ONE_END, _OTHER_END))
    return (one[0], other[0]) if one and other else None
