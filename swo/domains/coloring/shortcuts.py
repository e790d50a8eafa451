"""One-call forms of solve() for the commonest jobs."""

from collections.abc import Hashable
from inspect import signature
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo import validate
from swo.domains.coloring.model.inputs import edges_of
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
        cause = result.reason or f"in the best attempt, {result.violations[0]}"
        raise InputError(f"no valid colouring {verdict}; {cause}")
    return dict(result.solution.items())


def group_columns(matrix: Any, *, symmetric: bool = False, **options: Any) -> NDArray[np.intp]:
    """Return a group for each column of a Jacobian's pattern, so that no two columns of a group share a row.

    One finite difference for each group then gives the whole Jacobian. The options are those of `color`.

    With `symmetric`, the pattern is a Hessian's, or one triangle of it, and fewer groups will do. Entry (i, j) is then
    alone in row i of the product for j's group, or in row j of the product for i's.
    """
    if validate.flag("symmetric", symmetric):
        pattern = edges_of(matrix, None, as_pattern=True)
        if pattern.matrix_rows != len(pattern.names):
            validate.refuse(
                "the shape of the matrix", getattr(matrix, "shape", None), "a square, since it is symmetric"
            )
        groups = color(pattern, **options | {"star": True})
    else:
        groups = color(matrix, elements="columns", **options)
    return np.fromiter((groups[column] for column in range(matrix.shape[1])), np.intp)
