"""A coloured graph, with Matplotlib."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from swo import validate
from swo.domains.coloring.check import check
from swo.domains.coloring.model.problem import ColoringProblem
from swo.domains.coloring.model.solution import colors_by_number
from swo.drawing import palette
from swo.drawing.axes import axes_or_new, label, mark_invalid, matplotlib
from swo.errors import InputError, show
from swo.result import solution_of

_MOST_EDGES = 200_000
_MOST_NAMED = 60


def graph(problem: ColoringProblem, result: Any, ax: Any = None, *, positions: Mapping[Any, Any] | None = None) -> Any:
    """Draw a coloured graph of up to 200,000 edges, on a circle or at `positions`, which is `{vertex: (x, y)}`."""
    if not isinstance(problem, ColoringProblem):
        validate.refuse("the problem", problem, "a ColoringProblem")
    if max(problem.edge_count, len(problem.vertices)) > _MOST_EDGES:
        raise InputError(f"the graph is too large to draw; the limit is {_MOST_EDGES:,} edges or vertices")
    colors, _ = colors_by_number(problem._vertices, solution_of(result))
    points, pairs = _points(problem, colors, positions), problem._conflict_pairs()
    clashes = (colors[pairs[:, 0]] == colors[pairs[:, 1]]) & (colors[pairs[:, 0]] >= 0)
    ax = axes_or_new(ax, 8)
    edges = matplotlib("collections").LineCollection
    ax.add_collection(edges(points[pairs[~clashes]], colors="#9aa3ad", linewidths=0.5, alpha=0.6, zorder=1))
    ax.add_collection(edges(points[pairs[clashes]], colors=palette.LATE, linewidths=2, zorder=1))
    fills = [palette.color_of(color) if color >= 0 else "white" for color in colors.tolist()]
    ax.scatter(*points.T, c=fills, s=min(500, 15_000 / max(1, len(colors))), edgecolors="#333", lw=0.4, zorder=2)
    for name, point in zip(problem.vertices, points, strict=True) if len(colors) <= _MOST_NAMED else ():
        ax.text(*point, label(name), ha="center", va="center", size=8)
    ax.set_aspect("equal")
    ax.set_axis_off()
    return mark_invalid(ax, check(problem, solution_of(result)).violations)


def _points(problem: ColoringProblem, colors: np.ndarray, positions: Mapping[Any, Any] | None) -> np.ndarray:
    if positions is None:
        angles = np.argsort(np.argsort(colors, kind="stable")) * (2 * np.pi / max(1, len(colors)))
        return np.column_stack([np.sin(angles), np.cos(angles)])
    for name in problem.vertices:
        if name not in positions:
            raise InputError(f"positions has no vertex {show(name)}")
    return np.array([positions[name] for name in problem.vertices], float).reshape(-1, 2)
