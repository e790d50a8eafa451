"""Names that may be slips of the pen for others: 'blak' for 'black', but not 'Line A' for 'Line B'."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator

_WORD = re.compile(r"[A-Z]+(?![a-z])(?![^\W\d_A-Z])|[A-Z]?[^\W\d_A-Z]+|[A-Z]|\d+|(?<=\d)[.-](?=\d)|[^\w\s.-]")
_SPACING = re.compile(r"[\s_.-]+")
_NOT_A_DIGIT = re.compile(r"\D+")
# These tell things of one kind apart, so a change in one is no slip.
_SERIAL = re.compile(r".{,2}|[ivx]+|\d+|x+[sl]")
_LONGEST = 80  # The work on a name grows with the square of its length.


def near_misses(names: Iterable[str], known: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each name that is not known, with a known one that differs by a letter, or only in case and spacing."""
    known = dict.fromkeys(known)
    unknown, others = [name for name in dict.fromkeys(names) if name not in known], list(known)
    for marks in (_digits, _halves):  # Cheap tests rule out most names before any is taken apart.
        if len(unknown) < len(others):
            others = _sharing(marks, others, unknown)
        unknown = _sharing(marks, unknown, others)
    index = _Index()
    for name in others if unknown else ():
        index.add(name)
    for name in unknown:
        if other := index.find(name):
            yield name, other


def near_pairs(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each name that is a near miss of an earlier one, with that one."""
    index = _Index()
    for name in dict.fromkeys(names):
        if other := index.find(name):
            yield name, other
        index.add(name)


class _Index:
    """Names under their keys, and under what is left of those without one letter."""

    def __init__(self) -> None:
        self._whole: dict[str, str] = {}
        self._shortened: dict[str, str] = {}
        self._gapped: dict[str, str] = {}

    def add(self, name: str) -> None:
        words = _words(name)
        key = "".join(words)
        self._whole.setdefault(key, name)
        for head, _, tail in _letters(words):
            self._shortened.setdefault(head + tail, name)
            self._gapped.setdefault(f"{head} {tail}", name)

    def find(self, name: str) -> str | None:
        words = _words(name)
        key = "".join(words)
        if not key:
            return None
        if other := self._whole.get(key) or self._shortened.get(key):
            return other
        for head, letter, tail in _letters(words):
            swapped = self._whole.get(head + tail[0] + letter + tail[1:]) if tail[:1].isalpha() else None
            if other := self._whole.get(head + tail) or self._gapped.get(f"{head} {tail}") or swapped:
                return other
        return None


def _sharing(marks: Callable[[str], Iterable[str]], names: list[str], others: list[str]) -> list[str]:
    theirs = {mark for other in others for mark in marks(other)}
    return [name for name in names if not theirs.isdisjoint(marks(name))] if theirs else []


def _digits(name: str) -> Iterable[str]:
    return (_NOT_A_DIGIT.sub("", name),)


def _halves(name: str) -> Iterable[str]:
    """One slip leaves the first or the last alone. Names that differ in length by one share a size."""
    key = _SPACING.sub("", unicodedata.normalize("NFKC", name).casefold())
    long, short = max(len(key) - 1, 0) // 2, max(len(key) - 2, 0) // 2
    return key[:long], key[:short], key[len(key) - long :], key[len(key) - short :]


def _words(name: str) -> list[str]:
    return list(map(str.casefold, _WORD.findall(unicodedata.normalize("NFKC", name))))


def _letters(words: list[str]) -> Iterator[tuple[str, str, str]]:
    """Each letter at which the pen may have slipped, between what stands before and after it."""
    key, start = "".join(words), 0
    for word in words if len(key) <= _LONGEST else ():
        for at in () if _SERIAL.fullmatch(word) else range(start, start + len(word)):
            yield key[:at], key[at], key[at + 1 :]
        start += len(word)
