"""The colouring problem, as users state it."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from swo import validate
from swo.domains.coloring.graph import chunks
from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.model import groups
from swo.domains.coloring.model.gaps import gaps_of, weighted_edges_of
from swo.domains.coloring.model.inputs import edges_of
from swo.domains.coloring.model.numbering import Edges, Ints, Vertices, first_of_each_edge, loops_in
from swo.domains.coloring.model.pairs import Pairs
from swo.domains.coloring.model.sizes import Capacity, capacity_of
from swo.domains.coloring.model.solution import MOST_COLOR, Coloring
from swo.errors import InputError, show, warn

ELEMENTS = ("vertices", "edges", "columns")


class ColoringProblem:
    """Colour a graph with as few colours as possible, so that neighbours differ.

    `bandwidth`, `capacity`, `star` and `balanced` exclude each other, and `bandwidth` and `star` are for vertices at
    distance 1. Otherwise the options may be combined.

    Args:
        graph: A networkx, rustworkx or igraph graph, a SciPy sparse matrix, an (m, 2) array, a list of pairs or a dict
            of neighbours. Direction and repeated edges play no part, and weights only under `bandwidth`.
        vertices: Adds vertices that no edge names, or further columns.
        elements: With `"edges"`, edges that meet must differ. With `"columns"`, a matrix's columns must differ if they
            have an entry in the same row. That is the default for a matrix that is not square.
        distance: With 2, elements that have a common neighbour must differ too.
        colors: Any colouring with at most this many colours is good enough, and ends the run.
        fixed: `{vertex: colour}` to keep. Giving two neighbours the same colour is an error that names the edge.
        allowed: `{vertex: its possible colours}`. Other vertices may take any colour.
        balanced: The sizes of the colour classes may differ by at most one.
        bandwidth: An edge's weight is the least gap between its ends' colours. The objective is then the highest
            colour plus 1, and `colors` limits that.
        capacity: The sizes in one class may sum to at most this.
        sizes: `{vertex: size}`, for `capacity`. Any other vertex has size 1 or, in enrolments, its number of students.
        star: Every path of four vertices must have at least three colours.
    """

    __module__ = "swo"

    def __init__(
        self,
        graph: Any,
        *,
        vertices: Iterable[Hashable] | None = None,
        elements: Literal["vertices", "edges", "columns"] | None = None,
        distance: int = 1,
        colors: int | None = None,
        fixed: Mapping[Any, int] | None = None,
        allowed: Mapping[Any, Iterable[int]] | None = None,
        balanced: bool = False,
        bandwidth: bool = False,
        capacity: int | None = None,
        sizes: Mapping[Any, int] | None = None,
        star: bool = False,
    ) -> None:
        self._balanced, self._star = validate.flag("balanced", balanced), validate.flag("star", star)
        bandwidth = validate.flag("bandwidth", bandwidth)
        if bandwidth and elements != "columns":
            edges = weighted_edges_of(graph, vertices)
        else:
            edges = edges_of(graph, vertices, as_pattern=elements == "columns")
        self._elements = _elements_of(edges, elements)
        distance = validate.whole("distance", distance, 1, 2)
        rules = {"bandwidth": bandwidth, "star": star, "capacity": capacity is not None, "balanced": balanced}
        _refuse_mixture([rule for rule, is_on in rules.items() if is_on], self._elements, distance)
        self._vertices, pairs, self._groups = _conflicts(edges, self._elements, distance)
        self._edges = Pairs(len(self._vertices), pairs, keeps_order=bandwidth)
        self._colors = None if colors is None else validate.whole("colors", colors, 1)
        self._gaps = gaps_of(edges) if bandwidth else None
        students = edges.sizes if self._elements == "vertices" else None
        self._capacity = _capacity(self._vertices, capacity, sizes, students)
        if allowed is None and self._elements == "vertices":
            allowed = edges.allowed
        elif allowed is None and edges.allowed:
            warn(f"the file's lists of colours are for vertices, and were ignored in colouring {self._elements}")
        self._allowed = _lists(self._vertices, allowed)
        self._fixed = _precolored(self._vertices, fixed, self._allowed)
        if self._fixed:
            self._refuse_fixed_clash()

    @property
    def vertices(self) -> Sequence[Hashable]:
        """The names of what is coloured, in the order that Result.blame and Result.trace number them."""
        return self._vertices.names

    @property
    def elements(self) -> str:
        return self._elements

    @property
    def edge_count(self) -> int:
        """The distinct pairs that must differ."""
        return self._graph.edge_count

    @property
    def colors(self) -> int | None:
        return self._colors

    @property
    def _largest_group(self) -> int:
        return 0 if self._groups is None else self._groups.largest

    @property
    def _rule(self) -> str | None:
        """The one of the four exclusive rules that holds, in words."""
        rules = {"bandwidth": self._gaps is not None, "a capacity": self._capacity, "the star rule": self._star}
        return next((rule for rule, holds in rules.items() if holds), "balance" if self._balanced else None)

    @property
    def _lists(self) -> dict[int, frozenset[int]]:
        """With each fixed colour as a list of one."""
        return self._allowed | {vertex: frozenset([color]) for vertex, color in self._fixed.items()}

    if TYPE_CHECKING:

        def _solution(self) -> Coloring: ...

    @property
    def _pairs(self) -> Ints:
        return self._edges.whole()

    def _conflict_pairs(self) -> Ints:
        return self._pairs if self._groups is None else self._groups.pairs(len(self._vertices))

    @cached_property
    def _graph(self) -> Graph:
        return Graph(len(self._vertices), self._conflict_pairs())

    def _fixed_colors(self) -> Ints:
        colors = np.full(len(self._vertices), -1, np.int32)
        colors[list(self._fixed)] = list(self._fixed.values())
        return colors

    def _refuse_fixed_clash(self) -> None:
        colors = self._fixed_colors()
        for pairs in chunks.of(self._conflict_pairs()):
            ends = colors[pairs]
            for one, other in pairs[(ends[:, 0] == ends[:, 1]) & (ends[:, 0] >= 0)][:1].tolist():
                names = self.vertices[one], self.vertices[other]
                pair = "both ends of edge {}-{}" if self._groups is None else "{} and {}, which must differ,"
                raise InputError(f"fixed gives {pair.format(*names)} colour {colors[one]}")
        if self._gaps is not None:
            ends = colors[self._pairs]
            for row in np.flatnonzero((ends.min(axis=1) >= 0) & (np.ptp(ends, axis=1) < self._gaps))[:1]:
                edge = "-".join(str(self.vertices[end]) for end in self._pairs[row].tolist())
                given = "colours {} and {}".format(*ends[row])
                raise InputError(f"fixed gives the ends of edge {edge} {given}, which must be {self._gaps[row]} apart")

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_graph"}

    def __repr__(self) -> str:
        return f"<ColoringProblem: {len(self.vertices):,} {self.elements}, {self.edge_count:,} pairs that must differ>"


def _elements_of(edges: Edges, elements: str | None) -> str:
    if elements is None:
        elements = "columns" if edges.is_rectangular else "vertices"
    if elements not in ELEMENTS:
        validate.refuse("elements", elements, '"vertices", "edges" or "columns"')
    if elements == "columns" and edges.matrix_rows is None:
        raise InputError("only a matrix has columns to colour; for a graph, distance 2 does the like")
    if elements != "columns" and edges.is_rectangular:
        raise InputError(f"the matrix is not square, so it has no {elements} to colour, only columns")
    return elements


def _refuse_mixture(rules: list[str], elements: str, distance: int) -> None:
    if rules and rules[0] in ("bandwidth", "star"):
        rules = rules + [f"elements={elements!r}"] * (elements != "vertices") + ["distance=2"] * (distance == 2)
    if len(rules) > 1:
        hint = "; it is for the vertices of a graph, or of a square matrix" if "columns" in rules[1] else ""
        raise InputError(f"{rules[0]} cannot be combined with {rules[1]}{hint}")


def _capacity(vertices: Vertices, most: Any, sizes: Any, usual: NDArray[Any] | None) -> Capacity | None:
    if most is None and sizes is not None:
        raise InputError("sizes count only against a capacity; give capacity too")
    given = _by_number(vertices, "sizes", sizes, "{vertex: size}")
    return None if most is None else capacity_of(most, np.ones(len(vertices)) if usual is None else usual, given)


def _conflicts(edges: Edges, elements: str, distance: int) -> tuple[Vertices, Ints, groups.Groups | None]:
    """What is coloured, and either the pairs or the groups of those that must differ."""
    no_pairs = np.empty((0, 2), np.int32)
    if elements == "columns":
        rows = groups.of_rows(edges.pairs)
        near = rows if distance == 1 else groups.of_neighborhoods(rows.pairs(len(edges.names)))
        return Vertices(edges.names), no_pairs, near
    pairs = _without_loops(edges)
    if elements == "edges":
        pairs = first_of_each_edge(len(edges.names), pairs)
        names = [(edges.names[one], edges.names[other]) for chunk in chunks.of(pairs) for one, other in chunk.tolist()]
        near = groups.of_edges_at_each_vertex(pairs) if distance == 1 else groups.of_edges_at_each_edge(pairs)
        return Vertices(names, are_edges=True), no_pairs, near
    if distance == 2:
        return Vertices(edges.names), no_pairs, groups.of_neighborhoods(pairs)
    return Vertices(edges.names), pairs, None


def _by_number(vertices: Vertices, option: str, table: Any, expected: str) -> Iterable[tuple[int, str, Any]]:
    if table is not None and not isinstance(table, Mapping):
        validate.refuse(option, table, expected)
    return ((vertices.require(option, name), f"{option}[{show(name)}]", value) for name, value in (table or {}).items())


def _lists(vertices: Vertices, allowed: Any) -> dict[int, frozenset[int]]:
    lists: dict[int, frozenset[int]] = {}
    for number, place, colors in _by_number(vertices, "allowed", allowed, "{vertex: colours}"):
        listed = list(colors) if isinstance(colors, Iterable) else []
        if not listed:
            validate.refuse(place, colors, "one colour or more, in a list or a set")
        given = frozenset(validate.whole(f"a colour in {place}", color, 0, MOST_COLOR) for color in listed)
        if lists.setdefault(number, given) != given:
            validate.refuse(place, colors, f"{show(sorted(lists[number]))}, as under its other name")
    return lists


def _precolored(vertices: Vertices, fixed: Any, lists: Mapping[int, frozenset[int]]) -> dict[int, int]:
    colors: dict[int, int] = {}
    for number, place, color in _by_number(vertices, "fixed", fixed, "{vertex: colour}"):
        if colors.setdefault(number, validate.whole(place, color, 0, MOST_COLOR)) != color:
            validate.refuse(place, color, f"{colors[number]}, as under its other name")
        if number in lists and color not in lists[number]:
            validate.refuse(place, color, f"one of its allowed colours, {show(sorted(lists[number]))}")
    return colors


def _without_loops(edges: Edges) -> Ints:
    is_loop = loops_in(edges.pairs)
    if not is_loop.any():
        return edges.pairs
    if edges.matrix_rows is None:
        first, *others = np.unique(edges.pairs[is_loop, 0]).tolist()
        more = f", and so were the loops at {len(others):,} more" if others else ""
        warn(f"the loop at vertex {show(edges.names[first])} was ignored{more}")
    return chunks.selected(edges.pairs, ~is_loop)
