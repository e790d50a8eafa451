"""The colours of a problem with lists or balance, numbered for the search, and what can be proven of them."""

from collections import Counter
from itertools import chain, count, islice

import numpy as np

from swo.domains.coloring.graph.structure import greedy_clique, smallest_last
from swo.domains.coloring.model.numbering import Ints
from swo.domains.coloring.model.problem import ColoringProblem


class Palette:
    """Colours that some vertex is forced to take come first, then the most often listed, then unlisted ones."""

    elements = None  # The search colours the problem's own vertices.

    def __init__(self, problem: ColoringProblem) -> None:
        self.graph = graph = problem._graph
        self.balanced = problem._balanced
        given = {**problem._allowed, **{vertex: {color} for vertex, color in problem._fixed.items()}}
        lists = {vertex: set(colors) for vertex, colors in given.items()}
        self.is_contradictory = not _strike_forced_colors(problem, lists)

        forced = set().union(*(colors for colors in lists.values() if len(colors) == 1))
        listings = Counter(chain.from_iterable(lists.values()))
        labels = sorted(listings, key=lambda label: (label not in forced, -listings[label], label))
        self.forced_count, self.listed_count = len(forced), len(labels)
        # With one more colour than the highest degree there is always a balanced colouring (Hajnal and Szemeredi).
        unlisted = (label for label in count() if label not in listings)
        labels += islice(unlisted, min(graph.max_degree + 1, graph.size - len(lists)))
        self.labels = np.array(labels, np.int32)

        self._numbers = {label: number for number, label in enumerate(labels)}
        numbered = [sorted(map(self._numbers.__getitem__, lists.get(vertex, ()))) for vertex in sorted(lists)]
        lengths = np.zeros(graph.size + 1, np.int64)
        lengths[np.array(sorted(lists), np.int64) + 1] = list(map(len, numbered))
        # The list of vertex v is colors[starts[v] : starts[v + 1]]; an empty one allows any colour.
        self.starts, self.colors = np.cumsum(lengths), np.fromiter(chain.from_iterable(numbered), np.int32)

        order, cores = smallest_last(graph)
        self.first_count = self.listed_count + int(cores.max(initial=0)) + 1
        clique = max(problem._largest_group, greedy_clique(graph, order, cores))
        self.bound = max(clique, self.forced_count, self.balanced * _balance_bound(graph.size, graph.max_degree))

    def lift(self, colors: Ints) -> Ints:
        lifted: Ints = np.append(self.labels, np.int32(-1))[colors]
        return lifted

    def lower(self, colors: Ints) -> Ints:
        """A colour that no list names stands for any such colour."""
        spare = iter(range(self.listed_count, len(self.labels)))
        used, places = np.unique(colors, return_inverse=True)
        listed = {label: number for label, number in self._numbers.items() if number < self.listed_count} | {-1: -1}
        numbers = [listed[label] if label in listed else next(spare, -1) for label in used.tolist()]
        return np.array(numbers, np.int32)[places]


def _balance_bound(size: int, max_degree: int) -> int:
    """The class of the busiest vertex has at most size - max_degree members, and no class has two more."""
    return -(-(size + 1) // (size - max_degree + 1)) if size else 0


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
