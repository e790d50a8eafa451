"""A problem with gaps, as the search sees it."""

import numpy as np

from swo.domains.coloring.bandwidth.arcs import arcs_of
from swo.domains.coloring.bandwidth.bound import span_bound
from swo.domains.coloring.model.numbering import Ints, flat_lists
from swo.domains.coloring.model.problem import ColoringProblem

_MOST_UNITS = 256  # in a gap; the local search takes time in proportion


class Spectrum:
    """The colours are the problem's own numbers."""

    elements = None  # and so are the vertices

    def __init__(self, problem: ColoringProblem) -> None:
        assert problem._gaps is not None
        self.graph = graph = problem._graph
        self.arcs = arcs_of(graph.size, problem._pairs, problem._gaps)
        lists = problem._lists
        self.starts, self.colors = flat_lists(graph.size, lists)
        self.unit = 1 if lists or not graph.edge_count else _unit(self.arcs.gaps)
        lowest = max(map(min, lists.values()), default=0)
        self.bound = max(span_bound(graph, self.arcs), lowest + 1) if graph.size else 0
        # First fit never needs more colours than this.
        blocked = np.bincount(self.arcs.ends.ravel(), np.repeat(2.0 * self.arcs.gaps, 2))
        self.enough = int(blocked.max(initial=0)) + int(self.colors.max(initial=0)) + 1

    def lift(self, colors: Ints) -> Ints:
        return colors

    def lower(self, colors: Ints) -> Ints:
        return colors


def _unit(gaps: Ints) -> int:
    """The local search rounds gaps up to this. Nothing is lost by a unit that divides them all."""
    divisor, widest = int(np.gcd.reduce(gaps)), int(gaps.max())
    return divisor if widest <= _MOST_UNITS * divisor else -(-widest // _MOST_UNITS)
