"""One-call forms of solve() for the commonest jobs."""

from collections.abc import Hashable
from typing import Any

from swo.domains.coloring.model import ColoringProblem
from swo.solver import solve


def color(graph: Any, **options: Any) -> dict[Hashable, int]:
    """{vertex: colour}, as networkx.greedy_color returns it. The options are those of solve()."""
    problem = graph if isinstance(graph, ColoringProblem) else ColoringProblem(graph)
    return dict(solve(problem, **options).solution.items())
