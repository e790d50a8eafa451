"""Groups whose members must all differ: the one form behind edge, distance-2 and Jacobian colouring."""

from typing import NamedTuple, NoReturn

import numpy as np
from numpy.typing import NDArray

from swo.domains.coloring.graph import chunks
from swo.domains.coloring.graph.structure import pairs_within
from swo.domains.coloring.model.numbering import Ints
from swo.errors import InputError

MOST_PAIRS = 200_000_000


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
            _refuse(self.largest)
        return pairs


def of_rows(entries: Ints) -> Groups:
    """The columns of each row, from (row, column) entries."""
    return _grouped(chunks.mapped(lambda chunk: chunks.keys(*chunk.T), entries, np.int64))


def of_edges_at_each_vertex(pairs: Ints) -> Groups:
    keys = chunks.mapped(lambda edges: chunks.keys(pairs[edges], edges[:, None]), np.arange(len(pairs)), np.int64)
    return _grouped(keys.ravel())


def of_edges_at_each_edge(pairs: Ints) -> Groups:
    """Each edge with those that meet it. Any two of them meet, or are joined by it."""
    at_vertex = of_edges_at_each_vertex(pairs)
    degrees = np.diff(at_vertex.starts)
    if int((degrees * (degrees - 1) // 2).sum()) > MOST_PAIRS:
        _refuse(at_vertex.largest)
    ends = np.searchsorted(chunks.distinct(pairs.flatten()), pairs)
    # An edge to a leaf adds nothing to the group of its other end.
    inner = np.flatnonzero((degrees[ends] > 1).all(axis=1))
    owners = np.concatenate((np.repeat(inner, 2), len(pairs) + np.arange(len(degrees))))
    vertices = np.concatenate((ends[inner].ravel(), np.arange(len(degrees))))
    keys = [np.empty(0, np.int64)]
    for owner, vertex in zip(chunks.of(owners), chunks.of(vertices), strict=True):
        counts = degrees[vertex]
        places = np.repeat(at_vertex.starts[vertex + 1] - np.cumsum(counts), counts) + np.arange(counts.sum())
        keys.append(chunks.keys(np.repeat(owner, counts), at_vertex.members[places]))
    return _grouped(np.concatenate(keys))


def of_neighborhoods(pairs: Ints) -> Groups:
    """Each vertex with its neighbours."""
    keys = chunks.mapped(lambda chunk: chunks.keys(chunk[:, [0, 0, 1, 1]], chunk[:, [0, 1, 0, 1]]), pairs, np.int64)
    return _grouped(keys.ravel())


def _grouped(keys: NDArray[np.int64]) -> Groups:
    keys = chunks.distinct(keys)
    owners = chunks.mapped(lambda chunk: chunk >> 32, keys, np.int32)
    is_start = np.ones(len(keys) + 1, bool)
    is_start[1:-1] = owners[1:] != owners[:-1]
    members = chunks.mapped(lambda chunk: chunk & 0xFFFFFFFF, keys, np.int32)
    return Groups(np.flatnonzero(is_start).astype(np.int64, copy=False), members)


def _refuse(largest: int) -> NoReturn:
    cause = f"as many as {largest:,} must all differ from each other"
    raise InputError(f"more pairs must differ than the limit of {MOST_PAIRS:,}: {cause}")
