"""A stretch of text that holds a known count of whole numbers."""

import re

import numpy as np
from numpy.typing import NDArray

from swo.errors import InputError, show

_NOT_A_NUMBER = re.compile(rb"(?<!\S)(?!-?\d{1,18}(?!\S))\S+")


def integers_between(text: bytes, start: int, end: int, count: int, what: str) -> NDArray[np.int64]:
    stretch = text[start:end]
    if stretch.translate(None, b"0123456789 \t\n") or re.search(rb"\d{19}", stretch):
        word = _NOT_A_NUMBER.search(stretch)
        if word:
            found = show(word[0].decode(errors="replace"))
            raise InputError(f"line {_line_at(text, start + word.start())}: {found} in {what}; expected a whole number")
    numbers = np.fromstring(stretch, np.int64, sep=" ") if stretch.strip() else np.zeros(0, np.int64)
    if len(numbers) != count:
        raise InputError(f"line {_line_at(text, start)}: {what} has {len(numbers):,} numbers; expected {count:,}")
    return numbers


def _line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1
