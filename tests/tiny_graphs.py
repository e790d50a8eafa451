"""Tiny colouring problems, and their optima by brute force."""

from collections import Counter
from itertools import combinations, pairwise, permutations, product
from math import inf

import networkx
import numpy as np
from twins import neighbors_of


def conflicts_by_hand(rng, elements, distance):
    """A tiny graph or matrix, and networkx's graph of what must differ in it."""
    if elements == "columns":
        given = np.array([[rng.random() < 0.35 for _ in range(5)] for _ in range(rng.randint(1, 5))])
        conflicts = networkx.empty_graph(5)
        conflicts.add_edges_from(pair for row in given for pair in combinations(np.flatnonzero(row).tolist(), 2))
    else:
        given = networkx.gnm_random_graph(rng.randint(2, 6), rng.randint(1, 6), rng.randrange(10**6))
        conflicts = networkx.line_graph(given) if elements == "edges" else given
    return given, networkx.power(conflicts, distance)


def fewest_colors(size, edges, lists=None, balanced=False, rule=lambda classes: True):
    """Tries every partition into classes, and every way to give those their colours. None if none is valid."""
    neighbors, lists = neighbors_of(size, edges), lists or {}
    partitions = [[]]
    for vertex in range(size):
        partitions = [
            [*classes, chosen]
            for classes in partitions
            for chosen in range(max(classes, default=-1) + 2)
            if all(classes[other] != chosen for other in neighbors[vertex] if other < vertex)
        ]

    def is_valid(classes):
        members = Counter(classes).values()
        choices = {}
        for vertex, colors in lists.items():
            choices[classes[vertex]] = choices.get(classes[vertex], set(colors)) & set(colors)
        has_colors = any(len(set(colors)) == len(colors) for colors in product(*choices.values()))
        return has_colors and rule(classes) and not (balanced and max(members) - min(members) > 1)

    return min((len(set(classes)) for classes in partitions if is_valid(classes)), default=None)


def paths_of_four(size, edges):
    neighbors = neighbors_of(size, edges)
    return [path for path in permutations(range(size), 4) if all(two in neighbors[one] for one, two in pairwise(path))]


def is_star(colors, paths):
    return all(len({colors[vertex] for vertex in path}) > 2 for path in paths)


def shortest_span(size, edges, lists):
    """Tries every order of the colours, with each as low as those before it allow. None if none is valid."""
    spans = []
    for order in permutations(range(size)):
        colors = {}
        for vertex in order:
            ends = ((other if one == vertex else one, gap) for one, other, gap in edges if vertex in (one, other))
            lowest = max((colors[end] + gap for end, gap in ends if end in colors), default=0)
            colors[vertex] = min((each for each in lists.get(vertex, [lowest]) if each >= lowest), default=inf)
        spans.append(max(colors.values()) + 1)
    return min(spans) if min(spans) < inf else None
