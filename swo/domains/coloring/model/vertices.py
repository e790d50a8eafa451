"""The names of a graph's vertices, and their numbers."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

from swo import validate
from swo.errors import InputError, show

MOST_VERTICES = 20_000_000


def check_vertex_count(count: int) -> None:
    if count > MOST_VERTICES:
        raise InputError(f"the graph has {count:,} vertices; the limit is {MOST_VERTICES:,}")


class Vertices:
    """Numbers the names from 0. A range of names stays a range, which costs no memory."""

    def __init__(self, names: Sequence[Hashable], are_edges: bool = False) -> None:
        check_vertex_count(len(names))
        self.names = names if isinstance(names, range) else tuple(names)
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
