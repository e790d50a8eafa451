"""The names of a graph's vertices, and its edges as pairs of their numbers."""

from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from swo import validate
from swo.domains.coloring.graph import chunks
from swo.domains.coloring.graph.structure import first_occurrences
from swo.errors import InputError, show

Ints = NDArray[np.int32]

MOST_VERTICES = 50_000_000
_MOST_LISTED = 500_000  # Numbers take five times the memory in a list that they do in an array.
_NEVER_MISSING = {int, str}


class Edges(NamedTuple):
    """Rows of `pairs` are places in `names`. Loops and repeats may be among them.

    For a matrix they are its entries, as row and column, and `names` are those of its columns.
    """

    names: Sequence[Hashable]
    pairs: Ints
    matrix_rows: int | None = None
    allowed: Mapping[Hashable, Iterable[int]] | None = None  # lists of colours that a file holds
    weights: Any = None  # one for each pair, as given, with None for one that has none. Read only for bandwidth.
    sizes: NDArray[Any] | None = None  # one for each name: the students who sit each exam

    @property
    def is_rectangular(self) -> bool:
        return self.matrix_rows not in (None, len(self.names))


def number_integers(pairs: NDArray[Any], out: Ints | None = None) -> Edges:
    """The vertices are the integers that occur, in rising order. Their numbers may go `out` over the pairs."""
    lowest, highest = int(pairs.min()), int(pairs.max())
    if lowest < 0 or highest > 4 * pairs.size:
        return _number_scattered(pairs, out)
    occurs = np.zeros(highest + 1, bool)
    for chunk in chunks.of(pairs):
        occurs[chunk] = True
    if occurs[lowest:].all():
        return Edges(range(lowest, highest + 1), chunks.mapped(lambda chunk: chunk - lowest, pairs, np.int32, out))
    names = np.flatnonzero(occurs)
    numbers = np.zeros(highest + 1, np.int32)
    numbers[names] = np.arange(len(names), dtype=np.int32)
    numbered = chunks.mapped(numbers.__getitem__, pairs, np.int32, out)
    del numbers
    return Edges(_as_list(names), numbered)


def _number_scattered(pairs: NDArray[Any], out: Ints | None) -> Edges:
    names = chunks.distinct(pairs.flatten())

    def places(chunk: NDArray[Any]) -> NDArray[Any]:
        met, inverse = np.unique(chunk, return_inverse=True)  # A search for sorted values stays in the cache.
        return np.searchsorted(names, met)[inverse].reshape(chunk.shape)

    return Edges(_as_list(names), chunks.mapped(places, pairs, np.int32, out))


def _as_list(names: NDArray[Any]) -> Sequence[Hashable]:
    if len(names) > _MOST_LISTED and names.dtype.kind == "i":
        return array("q", names.astype(np.int64, copy=False).tobytes())
    listed = []
    for chunk in chunks.of(names):
        listed += chunk.tolist()
    return listed


def number_names(pairs: Iterable[Any], vertices: Iterable[Hashable] = ()) -> Edges:
    """The vertices are numbered as they are first met."""
    numbers = {name: number for number, name in enumerate(vertices)}
    ends = array("i")
    for pair in pairs:
        try:
            one, other = pair if type(pair) is tuple and len(pair) == 2 else _ends_of(pair)
            ends.append(numbers.setdefault(one, len(numbers)))
            ends.append(numbers.setdefault(other, len(numbers)))
        except (TypeError, ValueError):
            raise InputError(f"edge {len(ends) // 2} is {show(pair)}; expected a pair of vertices") from None
    edges = Edges(list(numbers), np.frombuffer(ends, np.int32).reshape(-1, 2))
    for number, name in enumerate(edges.names):
        if type(name) not in _NEVER_MISSING and is_missing(name):
            refuse_missing(edges, number)
    return edges


def _ends_of(edge: Any) -> Any:
    """Text and dicts would fall apart into letters and keys. networkx puts a dict of attributes after the ends."""
    if type(edge) is not list and isinstance(edge, str | bytes | bytearray | Mapping):
        return ()
    ends = tuple(edge)
    return ends[:2] if len(ends) > 2 and isinstance(ends[-1], Mapping) else ends


def is_missing(name: Any) -> bool:
    """NaN and other missing values equal nothing, so that nobody could look up their colour."""
    if isinstance(name, tuple):
        return any(map(is_missing, name))
    try:
        return bool(name != name)
    except TypeError:  # pandas.NA
        return True


def refuse_missing(edges: Edges, number: int) -> None:
    rows = np.flatnonzero((edges.pairs == number).any(axis=1))
    place = f"an end of edge {rows[0]}" if len(rows) else "a vertex"
    raise InputError(f"{place} is {show(edges.names[number])}; NaN and other missing values cannot name a vertex")


def renumbered(pairs: Ints, numbers: Ints) -> Ints:
    return chunks.mapped(numbers.__getitem__, pairs, np.int32)


def loops_in(pairs: Ints) -> NDArray[np.bool_]:
    is_loop: NDArray[np.bool_] = pairs[:, 0] == pairs[:, 1]
    return is_loop


def first_of_each_edge(size: int, pairs: Ints) -> Ints:
    """The pairs without their repeats, whichever way round those are."""
    return chunks.selected(pairs, first_occurrences(size, pairs))


def flat_lists(size: int, lists: Mapping[int, Iterable[int]]) -> tuple[NDArray[np.int64], Ints]:
    """The list of vertex v is colors[starts[v] : starts[v + 1]], in rising order. An empty one allows any colour."""
    vertices = sorted(lists)
    ordered = [sorted(lists[vertex]) for vertex in vertices]
    lengths = np.zeros(size + 1, np.int64)
    lengths[np.array(vertices, np.int64) + 1] = list(map(len, ordered))
    return np.cumsum(lengths), np.fromiter(chain.from_iterable(ordered), np.int32)


def check_vertex_count(count: int) -> None:
    if count > MOST_VERTICES:
        raise InputError(f"the graph has {count:,} vertices; the limit is {MOST_VERTICES:,}")


class Vertices:
    """Numbers the names from 0. A range of names stays a range, which costs no memory."""

    def __init__(self, names: Sequence[Hashable], are_edges: bool = False) -> None:
        check_vertex_count(len(names))
        self.names = names if isinstance(names, range | array) else tuple(names)
        self._are_edges = are_edges

    def __len__(self) -> int:
        return len(self.names)

    def __reduce__(self) -> tuple[Any, ...]:
        return Vertices, (self.names, self._are_edges)

    def number(self, name: Any) -> int | None:
        if isinstance(self.names, range):
            return self.names.index(int(name)) if validate.is_whole(name) and int(name) in self.names else None
        number = self._numbers.get(name)
        if number is None and self._are_edges and isinstance(name, tuple):
            return self._numbers.get(name[::-1])
        return number

    def match(self, name: Any) -> int | None:
        """As number(), but a name may also come as its text, which is how files hold it."""
        number = self.number(name)
        return self._numbers_by_text.get(str(name)) if number is None else number

    def require(self, place: str, name: Any) -> int:
        number = self.match(name)
        if number is None:
            raise InputError(f"{place} names {show(name)}, which is not in the graph")
        return number

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {name: number for number, name in enumerate(self.names)}

    @cached_property
    def _numbers_by_text(self) -> dict[str, int]:
        return {str(name): number for number, name in enumerate(self.names)}
