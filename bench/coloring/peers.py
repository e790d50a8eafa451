"""Other colourers, run on the same graphs."""

import contextlib
import io
import random
import re
import signal
from collections.abc import Callable
from functools import partial
from typing import Any

import rustworkx

import swo
from bench.harness import timed


def colors_used(problem: swo.ColoringProblem, by_number: dict[int, int]) -> int:
    verdict = swo.check(problem, {problem.vertices[number]: color for number, color in by_number.items()})
    if not verdict.valid:
        raise SystemExit(f"a peer's colouring is invalid: {verdict.violations[0]}")
    return int(verdict.objective)


def tabucol(problem: swo.ColoringProblem, seconds: float) -> int:
    """The colours that GCol's TabuCol reports within `seconds` of its first colouring.

    GCol has no time limit, so it is stopped by an alarm, and its log is taken at its word.
    """
    import gcol

    graph, found = as_networkx(problem), []

    class Log(io.StringIO):
        def write(self, text: str) -> int:
            super().write(text)
            if line := re.search(r"Found solution with (\d+) colors", self.getvalue()):
                if not found:
                    signal.setitimer(signal.ITIMER_REAL, seconds)
                found.append(int(line[1]))
                self.truncate(self.seek(0))
            return len(text)

    random.seed(0)
    signal.signal(signal.SIGALRM, _ring)
    with contextlib.suppress(TimeoutError), contextlib.redirect_stdout(Log()):
        colors = gcol.node_coloring(graph, opt_alg=2, it_limit=10**12, verbose=1)
        signal.setitimer(signal.ITIMER_REAL, 0)
        found.append(colors_used(problem, colors))
    return min(found)


def list_tabucol(problem: swo.ColoringProblem, seconds: float) -> bool:
    import gcol

    lists = {vertex: sorted(colors) for vertex, colors in problem._allowed.items()}
    return _succeeds(problem, seconds, partial(gcol.node_list_coloring, as_networkx(problem), lists))


def equitable_tabucol(problem: swo.ColoringProblem, colors: int, seconds: float) -> bool:
    import gcol

    return _succeeds(problem, seconds, partial(gcol.equitable_node_k_coloring, as_networkx(problem), colors))


def _succeeds(problem: swo.ColoringProblem, seconds: float, color: Callable[..., dict[int, int]]) -> bool:
    """Whether GCol returns a valid colouring in time."""
    random.seed(0)
    signal.signal(signal.SIGVTALRM, _ring)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        colors = color(opt_alg=2, it_limit=10**12)
    except (TimeoutError, ValueError):
        return False
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return swo.check(problem, {problem.vertices[number]: each for number, each in colors.items()}).valid


def _ring(*_: object) -> None:
    raise TimeoutError


def as_networkx(problem: swo.ColoringProblem) -> Any:
    import networkx

    graph = networkx.empty_graph(len(problem.vertices))
    graph.add_edges_from(problem._pairs.tolist())
    return graph


def dsatur(problem: swo.ColoringProblem, repeats: int = 1) -> tuple[int, float]:
    """Colours, and the median seconds, of rustworkx's DSATUR. Building its graph is not timed."""
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(len(problem.vertices)))
    graph.add_edges_from_no_data(list(zip(*problem._pairs.T.tolist(), strict=True)))
    strategy = rustworkx.ColoringStrategy.Saturation
    runs = [timed(rustworkx.graph_greedy_color, graph, strategy=strategy) for _ in range(repeats)]
    return colors_used(problem, runs[0][0]), sorted(seconds for _, seconds in runs)[repeats // 2]
