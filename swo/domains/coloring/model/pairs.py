"""The edges that a problem keeps for its checker. Very many are packed into about half the memory."""

from collections.abc import Iterator

import numpy as np

from swo.domains.coloring.graph import chunks
from swo.domains.coloring.model.numbering import Ints

MOST_UNPACKED = 2_000_000
_AT_ONCE = 1 << 16


class Pairs:
    """Rows of two vertices, with any repeats. Packed rows are sorted, so that each first end is stored once."""

    def __init__(self, size: int, rows: Ints, keeps_order: bool) -> None:
        self._rows, self._starts = rows, None
        if not keeps_order and len(rows) > max(MOST_UNPACKED, 2 * size):
            keys = chunks.mapped(lambda chunk: chunks.keys(*chunk.T), rows, np.int64)
            chunks.sort(keys)
            self._starts = chunks.mapped(
                lambda firsts: keys.searchsorted(firsts << 32), np.arange(size + 1, dtype=np.int64), np.int64
            )
            self._rows = chunks.mapped(lambda chunk: chunk & 0xFFFFFFFF, keys, np.int32)

    def in_chunks(self) -> Iterator[Ints]:
        for first in range(0, len(self._rows), _AT_ONCE):
            rows = self._rows[first : first + _AT_ONCE]
            if self._starts is not None:
                lowest, highest = self._starts.searchsorted([first, first + len(rows) - 1], "right") - 1
                counts = np.diff(self._starts[lowest : highest + 2].clip(first, first + len(rows)))
                rows = np.column_stack((np.repeat(np.arange(lowest, highest + 1, dtype=np.int32), counts), rows))
            yield rows

    def whole(self) -> Ints:
        if self._starts is None:
            return self._rows
        rows = np.empty((len(self._rows), 2), np.int32)
        for number, chunk in enumerate(self.in_chunks()):
            rows[number * _AT_ONCE :][:_AT_ONCE] = chunk
        return rows
