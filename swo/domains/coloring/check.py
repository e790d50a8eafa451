"""Tests a colouring against the rules as they were given. It shares nothing with the search."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo.domains.coloring.check_scan import paths_in_two_colors, rows_with_equal_ends
from swo.domains.coloring.model.numbering import Ints
from swo.domains.coloring.model.problem import ColoringProblem
from swo.domains.coloring.model.solution import colors_by_number
from swo.result import Check

_GROUPS_AT_ONCE = 1 << 10
_NOUNS = {"vertices": "vertex", "edges": "edge", "columns": "column"}


def check(problem: ColoringProblem, solution: Any) -> Check:
    colors, unknown = colors_by_number(problem._vertices, solution)
    used = len(_class_sizes(colors)) if problem._gaps is None else int(colors.max(initial=-1)) + 1
    violations = chain(
        _too_many(problem, used),
        lasting_violations(problem, colors),
        _imbalance(problem, colors),
        (f"{named(problem, number)} has no colour" for number in np.flatnonzero(colors < 0)),
        (f"{name} is not in the graph" for name in unknown),
    )
    return Check._of(used, violations)


def lasting_violations(problem: ColoringProblem, colors: Ints) -> Iterator[str]:
    """Those that colouring further vertices could not mend."""
    return chain(
        _clashes(problem, colors),
        _clashes_in_groups(problem, colors),
        _narrow_gaps(problem, colors),
        _paths_in_two_colors(problem, colors),
        _overloads(problem, colors),
        _off_list(problem, colors),
    )


def _class_sizes(colors: Ints) -> NDArray[Any]:
    given = colors[colors >= 0]
    sizes = np.bincount(given) if given.max(initial=0) <= len(given) else np.unique(given, return_counts=True)[1]
    return sizes[sizes > 0]


def _too_many(problem: ColoringProblem, used: int) -> Iterator[str]:
    if problem.colors is not None and used > problem.colors:
        verb = "used" if problem._gaps is None else "spanned"
        yield f"{used} colours are {verb}, but only {problem.colors} are allowed"


def _clashes(problem: ColoringProblem, colors: Ints) -> Iterator[str]:
    reported = set()
    low_bytes = colors.astype(np.uint8)  # They stay in the cache, and tell most colours apart.
    for pairs in problem._edges.in_chunks():
        suspects = pairs[rows_with_equal_ends(pairs, low_bytes)]
        for pair in suspects[colors[suspects[:, 0]] == colors[suspects[:, 1]]]:
            one, other = sorted(pair)
            if colors[one] >= 0 and (one, other) not in reported:
                reported.add((one, other))
                edge = f"{problem.vertices[one]}-{problem.vertices[other]}"
                yield f"both ends of edge {edge} have colour {colors[one]}"


def _clashes_in_groups(problem: ColoringProblem, colors: Ints) -> Iterator[str]:
    if problem._groups is None:
        return
    reported = set()
    for first in range(0, len(problem._groups.starts) - 1, _GROUPS_AT_ONCE):
        starts = problem._groups.starts[first : first + _GROUPS_AT_ONCE + 1]
        members = problem._groups.members[starts[0] : starts[-1]]
        keys = np.repeat(np.arange(len(starts) - 1, dtype=np.int64) << 32, np.diff(starts)) + colors[members]
        order = np.argsort(keys, kind="stable")
        for place in np.flatnonzero((np.diff(keys[order]) == 0) & (colors[members[order[1:]]] >= 0)):
            one, other = members[order[place : place + 2]]
            if (one, other) not in reported:
                reported.add((one, other))
                yield f"{named(problem, one)} and {named(problem, other)} must differ, but have colour {colors[one]}"


def _narrow_gaps(problem: ColoringProblem, colors: Ints) -> Iterator[str]:
    """Equal colours are reported as clashes."""
    if problem._gaps is None:
        return
    ones, others = colors[problem._pairs].astype(np.int64).T
    rows = np.flatnonzero((ones >= 0) & (others >= 0) & (ones != others) & (abs(ones - others) < problem._gaps))
    reported = set()
    for row in rows[np.argsort(-problem._gaps[rows], kind="stable")]:
        one, other = sorted(problem._pairs[row])
        if (one, other) not in reported:
            reported.add((one, other))
            edge, given = f"{problem.vertices[one]}-{problem.vertices[other]}", f"{colors[one]} and {colors[other]}"
            yield f"the ends of edge {edge} have colours {given}, but must be {problem._gaps[row]} apart"


def _paths_in_two_colors(problem: ColoringProblem, colors: Ints) -> Iterator[str]:
    if not problem._star:
        return
    classes: Any = colors
    if colors.max(initial=0) >= len(colors):
        classes = np.where(colors < 0, -1, np.unique(colors, return_inverse=True)[1])
    reported = set()
    for path in paths_in_two_colors(problem._pairs, classes):
        if (middle := frozenset(path[1:3])) not in reported:
            reported.add(middle)
            names = "-".join(str(problem.vertices[vertex]) for vertex in path)
            yield f"the path {names} has only the colours {colors[path[0]]} and {colors[path[1]]}"


def _overloads(problem: ColoringProblem, colors: Ints) -> Iterator[str]:
    if problem._capacity is None:
        return
    most, sizes = problem._capacity
    used, classes = np.unique(colors, return_inverse=True)
    loads = np.zeros(len(used), np.int64)
    np.add.at(loads, classes, sizes)
    for over in np.flatnonzero((loads > most) & (used >= 0)):
        yield f"the sizes of colour {used[over]} sum to {loads[over]:,}, but the capacity is {most:,}"


def _off_list(problem: ColoringProblem, colors: Ints) -> Iterator[str]:
    for number, color in problem._fixed.items():
        if colors[number] not in (color, -1):
            yield f"{named(problem, number)} has colour {colors[number]}, but is fixed to {color}"
    for number, allowed in problem._allowed.items():
        if colors[number] >= 0 and colors[number] not in allowed:
            yield f"{named(problem, number)} has colour {colors[number]}, which it is not allowed"


def _imbalance(problem: ColoringProblem, colors: Ints) -> Iterator[str]:
    if problem._balanced and (colors >= 0).any():
        sizes = _class_sizes(colors)
        if sizes.max() - sizes.min() > 1:
            yield f"the classes have from {sizes.min()} to {sizes.max()} members, and so are not balanced"


def named(problem: ColoringProblem, number: Any) -> str:
    return f"{_NOUNS[problem.elements]} {problem.vertices[int(number)]}"
