"""Other colourers, run on the same graphs. Their colourings go through swo.check."""

import rustworkx
from harness import timed

import swo


def colors_used(problem: swo.ColoringProblem, by_number: dict[int, int]) -> int:
    verdict = swo.check(problem, {problem.vertices[number]: color for number, color in by_number.items()})
    if not verdict.valid:
        raise SystemExit(f"a peer's colouring is invalid: {verdict.violations[0]}")
    return int(verdict.objective)


def dsatur(problem: swo.ColoringProblem, repeats: int = 1) -> tuple[int, float]:
    """Colours, and the median seconds, of rustworkx's DSATUR. Building its graph is not timed."""
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(len(problem.vertices)))
    graph.add_edges_from_no_data(list(zip(*problem._pairs.T.tolist(), strict=True)))
    strategy = rustworkx.ColoringStrategy.Saturation
    runs = [timed(rustworkx.graph_greedy_color, graph, strategy=strategy) for _ in range(repeats)]
    return colors_used(problem, runs[0][0]), sorted(seconds for _, seconds in runs)[repeats // 2]
