"""Groups whose members must all differ: the one form behind edge, distance-2 and Jacobian colouring."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from swo.domains.coloring.inputs import Ints
from swo.domains.coloring.structure import pairs_within
from swo.errors import InputError

MOST_PAIRS = 50_000_000


class Groups(NamedTuple):
    """Group g is members[starts[g] : starts[g + 1]], in rising order."""

    starts: NDArray[np.int64]
    members: Ints

    @property
    def largest(self) -> int:
        return int(np.diff(self.starts).max(initial=0))

    def pairs(self, size: int) -> Ints:
        """Each two that share a group, once."""
        fits = self.largest * (self.largest - 1) // 2 <= MOST_PAIRS
        pairs = pairs_within(size, self.starts, self.members, MOST_PAIRS) if fits else None
        if pairs is None:
            cause = f"as many as {self.largest:,} must all differ from each other"
            raise InputError(f"more pairs must differ than the limit of {MOST_PAIRS:,}: {cause}")
        return pairs


def of_rows(entries: Ints) -> Groups:
    """The columns of each row, from (row, column) entries."""
    return _grouped(entries[:, 0], entries[:, 1])


def of_edges_at_each_vertex(pairs: Ints) -> Groups:
    return _grouped(pairs.ravel(), np.arange(pairs.size) // 2)


def of_neighborhoods(pairs: Ints) -> Groups:
    """Each vertex with its neighbours."""
    return _grouped(np.tile(pairs.ravel(), 2), np.concatenate((pairs[:, ::-1].ravel(), pairs.ravel())))


def _grouped(owners: NDArray[Any], members: NDArray[Any]) -> Groups:
    keys = np.sort(owners.astype(np.int64) << 32 | members)
    keys = keys[np.diff(keys, prepend=-1) != 0]
    starts = np.flatnonzero(np.diff(keys >> 32, prepend=-1, append=-1))
    return Groups(starts if len(keys) else np.zeros(1, np.int64), (keys & 0xFFFFFFFF).astype(np.int32))
