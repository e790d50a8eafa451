"""A table of the names that headings give to things. It is a TOML file, with an entry for each thing.

An entry lists its names by language, parted by commas. In a name, `a|b` stands for either word, and `a?` for a word
that may be left out. The names under `also` count for less than the others. An entry may have these switches:

    named     its cells are names, so that 'ID', 'No.', 'Name' and the like may stand beside the word
    open      whatever follows the word changes nothing, as in 'from SKU'
    exact     what stands in brackets changes the meaning, as in 'weight (kg)'
    alias     another word for it in --column
    letter    the textbook's symbol, as in 'p_j'
"""

import re
import tomllib
from collections.abc import Iterator
from functools import cached_property
from importlib import resources
from itertools import product
from typing import Any

from swo.files.tables.columns import words_of

_LANGUAGES = ("en", "de", "fr", "es", "pt", "it", "nl")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


class Names:
    def __init__(self, package: str) -> None:
        self._package = package

    @cached_property
    def entries(self) -> dict[str, dict[str, Any]]:
        return tomllib.loads(resources.files(self._package).joinpath("headings.toml").read_text("utf-8"))

    def keys_of(self, entry: str, *, weak: bool = False) -> Iterator[str]:
        for language in ("also",) if weak else _LANGUAGES:
            yield from keys_in(self.entries[entry].get(language, ""))


def keys_in(names: str) -> Iterator[str]:
    for name in filter(str.strip, names.split(",")):
        slots = [[*slot.rstrip("?").split("|"), *[""] * slot.endswith("?")] for slot in name.split()]
        for text in filter(str.strip, map(" ".join, product(*slots))):
            if re.fullmatch(r"[a-z]* ?[a-z]*", text):  # as most are
                yield text.replace(" ", "")
            else:
                yield from ("".join(words_of(each)) for each in {text, text.translate(_UMLAUTS)})
