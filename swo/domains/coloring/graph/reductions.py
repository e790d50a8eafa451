"""Smaller graphs to search in place of the problem's, and the way from their colourings back."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count, pairwise

import numpy as np

from swo.domains.coloring.graph import chunks
from swo.domains.coloring.graph.adjacency import Graph
from swo.domains.coloring.graph.structure import components, first_fit
from swo.domains.coloring.model.numbering import Ints, renumbered
from swo.domains.coloring.model.problem import ColoringProblem

# The largest components are searched one by one, and all the others as one part.
_MOST_PARTS = 8
# A larger graph stays whole unless peeling halves it, since the copy would take as much memory again.
_MOST_EDGES_COPIED = 2_000_000


@dataclass(frozen=True)
class Reduced:
    graph: Graph
    bound: int  # no colouring of the problem has fewer colours
    elements: Ints | None  # for each vertex of the problem, the one of `graph` that stands for it, or -1
    lift: Callable[[Ints], Ints]  # from a colouring of `graph` to one of the problem

    def lower(self, colors: Ints) -> Ints:
        """From a colouring of the problem to one of `graph`, with no gaps between its colours."""
        lowered = np.array(colors)
        if self.elements is not None:
            lowered = np.full(self.graph.size, -1, np.int32)
            lowered[self.elements[self.elements >= 0]] = colors[self.elements >= 0]
        lowered[lowered >= 0] = np.unique(lowered[lowered >= 0], return_inverse=True)[1]
        return lowered


def merge_fixed(problem: ColoringProblem) -> Reduced:
    """Makes one vertex of those fixed to each colour, and a clique of these. What is left is a plain graph."""
    if not problem._fixed:
        return Reduced(problem._graph, problem._largest_group, None, lambda same: same)
    labels, anchors = np.unique(list(problem._fixed.values()), return_inverse=True)
    elements = np.full(len(problem.vertices), -1, np.int32)
    elements[list(problem._fixed)] = anchors
    free = np.flatnonzero(elements < 0)
    elements[free] = len(labels) + np.arange(len(free))
    clique = np.column_stack(np.triu_indices(len(labels), 1)).astype(np.int32)
    graph = Graph(len(labels) + len(free), chunks.joined(renumbered(problem._conflict_pairs(), elements), clique))

    def lift(colors: Ints) -> Ints:
        named = dict(zip(colors[: len(labels)].tolist(), labels.tolist(), strict=True)) | {-1: -1}
        taken = set(labels.tolist())
        spare = (label for label in count() if label not in taken)
        names = [named[color] if color in named else next(spare) for color in range(colors.max() + 1)]
        lifted: Ints = np.array([*names, -1], np.int32)[colors[elements]]
        return lifted

    return Reduced(graph, max(len(labels), problem._largest_group), elements, lift)


@dataclass(frozen=True)
class Core:
    reduced: Reduced
    order: Ints  # its vertices, smallest last
    parts: dict[int, Graph]  # runs of vertices with no edge between them, by their first vertex
    floor: int  # the colours that the vertices left out may need
    enough: int  # colours that are sure to do


def peel(whole: Reduced, order: Ints, cores: Ints, floor: int) -> Core:
    """Leaves out the vertices that first fit can always colour afterwards within `floor` colours."""
    graph, enough = whole.graph, int(cores.max(initial=0)) + 1
    if graph.edge_count > _MOST_EDGES_COPIED and graph.degrees()[cores >= floor].sum() > graph.edge_count:
        return Core(whole, order, {0: graph}, 0, enough)
    roots = components(graph, cores >= floor)
    kept = np.flatnonzero(roots >= 0)
    sizes = np.bincount(roots[kept])
    largest = np.argsort(-sizes, kind="stable")[: min(_MOST_PARTS - 1, np.count_nonzero(sizes))]
    part_of_root = np.full(len(sizes), len(largest), np.int8)
    part_of_root[largest] = np.arange(len(largest))
    parts = part_of_root[roots[kept]]
    starts = [0, *np.cumsum(np.bincount(parts)).tolist()]
    if starts == [0, graph.size]:
        return Core(whole, order, {0: graph}, floor, enough)

    kept = kept[np.argsort(parts, kind="stable")]
    numbers = np.full(graph.size, -1, np.int32)
    numbers[kept] = np.arange(len(kept))

    def lift(colors: Ints) -> Ints:
        partial = np.full(graph.size, -1, np.int32)
        partial[kept] = colors
        return whole.lift(first_fit(graph, partial, order[len(kept) :]))

    elements = numbers if whole.elements is None else numbers[whole.elements]
    core = graph.subgraph(kept)
    graphs = {
        first: core if end - first == core.size else core.subgraph(np.arange(first, end))
        for first, end in pairwise(starts)
    }
    reduced = replace(whole, graph=core, elements=elements, lift=lift)
    return Core(reduced, numbers[order[: len(kept)]], graphs, floor, enough)
