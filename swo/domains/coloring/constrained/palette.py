"""The colours of a problem with further rules, numbered for the search, and what can be proven of them."""

from collections import Counter
from itertools import chain
from typing import Any

import numpy as np

from swo.domains.coloring.constrained import bounds
from swo.domains.coloring.graph.structure import greedy_clique, smallest_last
from swo.domains.coloring.model.numbering import Ints, flat_lists
from swo.domains.coloring.model.problem import ColoringProblem


class Palette:
    """Colours that some vertex is forced to take come first, then the most often listed, then unlisted ones."""

    elements = None  # The search colours the problem's own vertices.

    def __init__(self, problem: ColoringProblem, is_hopeless: bool) -> None:
        self.graph = graph = problem._graph
        self.balanced, self.capacity = problem._balanced, problem._capacity
        lists = {vertex: set(colors) for vertex, colors in problem._lists.items()}
        self.is_contradictory = not _strike_forced_colors(problem, lists) or is_hopeless

        forced = set().union(*(colors for colors in lists.values() if len(colors) == 1))
        listings = Counter(chain.from_iterable(lists.values()))
        listed = sorted(listings, key=lambda label: (label not in forced, -listings[label], label))
        self.forced_count, self.listed_count = len(forced), len(listed)
        # With one more colour than the highest degree there is always a balanced colouring (Hajnal and Szemeredi).
        enough = graph.size if self.capacity else graph.max_degree ** (2 if problem._star else 1) + 1
        spare = min(enough, graph.size - len(lists))
        unlisted = np.delete(np.arange(len(listed) + spare), [each for each in listed if each < len(listed) + spare])
        self.labels = np.concatenate((listed, unlisted[:spare])).astype(np.int32)

        self._numbers = {label: number for number, label in enumerate(listed)}
        numbered = {vertex: map(self._numbers.__getitem__, colors) for vertex, colors in lists.items()}
        self.starts, self.colors = flat_lists(graph.size, numbered)

        order, cores = smallest_last(graph)
        self.first_count = self.listed_count + (
            spare if self.capacity or problem._star else int(cores.max(initial=0)) + 1
        )
        self.openings = self._openings(order, problem._star)
        self.bound = max(
            problem._largest_group,
            greedy_clique(graph, order, cores),
            self.forced_count,
            bounds.of_balance(graph) if self.balanced else 0,
            bounds.of_capacity(self.capacity) if self.capacity else 0,
            bounds.of_stars(graph, cores) if problem._star else 0,
        )

    def _openings(self, smallest_last: Ints, is_star: bool) -> Ints:
        """Orders that are each worth a greedy pass. In all of them, the shortest lists come first."""
        orders: list[Any] = [smallest_last]
        if self.capacity:
            degrees = self.graph.degrees()
            demand = self.capacity.sizes / self.capacity.most + degrees / max(1, self.graph.max_degree)
            orders = [np.argsort(-demand, kind="stable"), smallest_last]
        elif is_star:  # A matrix's own order follows its bands and its mesh.
            orders += [np.arange(self.graph.size), np.argsort(-self.graph.degrees(), kind="stable")]
        if self.listed_count:
            lengths = np.diff(self.starts)
            lengths[lengths == 0] = len(self.labels)
            orders = [order[np.argsort(lengths[order], kind="stable")] for order in orders]
        return np.array(orders, np.int32)

    def lift(self, colors: Ints) -> Ints:
        """The unlisted colours that are in use become the lowest ones."""
        is_used = np.bincount(colors[colors >= self.listed_count], minlength=len(self.labels)) > 0
        labels = np.append(self.labels, np.int32(-1))
        labels[:-1][is_used] = self.labels[self.listed_count :][: np.count_nonzero(is_used)]
        lifted: Ints = labels[colors]
        return lifted

    def lower(self, colors: Ints) -> Ints:
        """A colour that no list names stands for any such colour."""
        spare, listed = iter(range(self.listed_count, len(self.labels))), self._numbers | {-1: -1}
        used, places = np.unique(colors, return_inverse=True)
        numbers = [listed[label] if label in listed else next(spare, -1) for label in used.tolist()]
        return np.array(numbers, np.int32)[places]


def _strike_forced_colors(problem: ColoringProblem, lists: dict[int, set[int]]) -> bool:
    """A vertex left with one colour takes it from its neighbours' lists. False if that would empty one."""
    settled = [vertex for vertex, colors in lists.items() if len(colors) == 1]
    for vertex in settled:
        (color,) = lists[vertex]
        for other in problem._graph.neighbors_of(vertex).tolist():
            if color in lists.get(other, ()):
                if len(lists[other]) == 1:
                    return False
                lists[other].remove(color)
                settled += [other] * (len(lists[other]) == 1)
    return True
