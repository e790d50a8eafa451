"""A colouring, and the forms in which callers hand one back."""

from collections.abc import Hashable, ItemsView, Iterable, Iterator, Mapping
from itertools import compress
from typing import Any

import numpy as np

from swo import validate
from swo.domains.coloring.model.numbering import Ints, Vertices
from swo.errors import InputError, show

MOST_COLOR = 2**31 - 2


class Coloring(Mapping[Hashable, int]):
    """A read-only {vertex: colour}. Colours count from 0; a vertex that found none is absent."""

    __module__ = "swo"

    def __init__(self, vertices: Vertices, colors: Ints) -> None:
        self._vertices = vertices
        self._colors = colors

    def __getitem__(self, vertex: Hashable) -> int:
        number = self._vertices.number(vertex)
        if number is None or self._colors[number] < 0:
            raise KeyError(vertex)
        return int(self._colors[number])

    def __iter__(self) -> Iterator[Hashable]:
        return compress(self._vertices.names, (self._colors >= 0).tolist())

    def __len__(self) -> int:
        return int(np.count_nonzero(self._colors >= 0))

    def __repr__(self) -> str:
        return f"Coloring({dict(self.items())})"

    def items(self) -> ItemsView[Hashable, int]:
        return self._keyed_by(self).items()

    def _keyed_by(self, keys: Iterable[Any]) -> dict[Any, int]:
        return dict(zip(keys, self._colors[self._colors >= 0].tolist(), strict=True))

    def classes(self) -> dict[int, list[Hashable]]:
        """The vertices of each colour."""
        classes: dict[int, list[Hashable]] = {}
        for vertex, color in self.items():
            classes.setdefault(color, []).append(vertex)
        return dict(sorted(classes.items()))


def as_coloring(solution: Any) -> Coloring:
    """Takes a Coloring, a {vertex: colour}, or the result file's {"colors": {...}}."""
    if isinstance(solution, Coloring):
        return solution
    if isinstance(solution, Mapping) and isinstance(solution.get("colors"), Mapping):
        solution = solution["colors"]
    if not isinstance(solution, Mapping) or isinstance(solution.get("tasks"), list):
        validate.refuse("the solution", solution, "a colouring: {vertex: colour}")
    for vertex, color in solution.items():
        if type(color) is not int or not 0 <= color <= MOST_COLOR:
            validate.whole(f"the colour of vertex {show(vertex)}", color, 0, MOST_COLOR)
    return Coloring(Vertices(list(solution)), np.fromiter(solution.values(), np.int32))


def colors_by_number(vertices: Vertices, solution: Any) -> tuple[Ints, list[Hashable]]:
    """Each vertex's colour or -1, and the names in the solution that are no vertex."""
    coloring = as_coloring(solution)
    if coloring._vertices is vertices:
        return coloring._colors, []
    colors = np.full(len(vertices), -1, np.int32)
    unknown = []
    for name, color in coloring.items():
        number = vertices.match(name)
        if number is None:
            unknown.append(name)
        elif colors[number] >= 0:
            raise InputError(f"the solution colours vertex {show(name)} twice")
        else:
            colors[number] = color
    return colors, unknown
