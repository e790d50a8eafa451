"""One-call forms of solve() for the commonest jobs."""

from collections.abc import Hashable
from inspect import signature
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo.domains.coloring.model.problem import ColoringProblem
from swo.errors import InputError
from swo.solver import solve


def color(graph: Any, **options: Any) -> dict[Hashable, int]:
    """Colour a graph and return `{vertex: colour}`, as `networkx.greedy_color` does.

    The options are those of `ColoringProblem` and of `solve`. If no valid colouring is found, it raises
    `InputError`, whereas `solve` returns the best attempt.
    """
    if not isinstance(graph, ColoringProblem):
        settings = {key: options.pop(key) for key in signature(ColoringProblem).parameters if key in options}
        graph = ColoringProblem(graph, **settings)
    result = solve(graph, **options)
    if result.violations:
        verdict = "exists" if result.status == "infeasible" else "was found"
        raise InputError(f"no valid colouring {verdict}; in the best attempt, {result.violations[0]}")
    return dict(result.solution.items())


def group_columns(matrix: Any, **options: Any) -> NDArray[np.intp]:
    """Return a group for each column of a Jacobian's pattern, so that no two columns of a group share a row.

    One finite difference for each group then gives the whole Jacobian. The options are those of `color`.
    """
    groups = color(matrix, elements="columns", **options)
    return np.fromiter((groups[column] for column in range(matrix.shape[1])), np.intp)
