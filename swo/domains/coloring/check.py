"""Tests a colouring against the edges as they were given. It shares nothing with the search."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from swo.domains.coloring.inputs import Ints
from swo.domains.coloring.model import ColoringProblem
from swo.domains.coloring.solution import colors_by_number
from swo.result import Check

_EDGES_AT_ONCE = 1 << 16


def check(problem: ColoringProblem, solution: Any) -> Check:
    colors, strangers = colors_by_number(problem._vertices, solution)
    used = len(np.unique(colors[colors >= 0]))
    violations = chain(
        _too_many(problem, used),
        _clashes(problem, colors),
        (f"vertex {problem.vertices[int(number)]} has no colour" for number in np.flatnonzero(colors < 0)),
        (f"{name} is not a vertex of the graph" for name in strangers),
    )
    return Check._of(used, violations)


def _too_many(problem: ColoringProblem, used: int) -> Iterator[str]:
    if problem.colors is not None and used > problem.colors:
        yield f"{used} colours are used, but only {problem.colors} are allowed"


def _clashes(problem: ColoringProblem, colors: Ints) -> Iterator[str]:
    reported = set()
    for first in range(0, len(problem._pairs), _EDGES_AT_ONCE):
        pairs = problem._pairs[first : first + _EDGES_AT_ONCE]
        ends = colors.take(pairs)
        for row in np.flatnonzero(ends[:, 0] == ends[:, 1]):
            one, other = sorted(pairs[row])
            if colors[one] >= 0 and (one, other) not in reported:
                reported.add((one, other))
                edge = f"{problem.vertices[one]}-{problem.vertices[other]}"
                yield f"both ends of edge {edge} have colour {colors[one]}"
