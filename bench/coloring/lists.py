"""Lists of colours and balanced classes, beside GCol with ten times as long."""

import random
from collections.abc import Callable
from functools import partial

import swo
from bench import harness
from bench.coloring.peers import equitable_tabucol, list_tabucol

GRAPHS = ("DSJC125.5", "DSJC250.5", "r250.5", "flat300_26_0", "le450_15a", "school1")
SECONDS, PEER_SECONDS = 0.2, 2
SHARE_ALLOWED = 0.6


def fewest(succeeds: Callable[[int], bool], lowest: int) -> int | None:
    """Tries ever larger numbers of colours, by steps that double, and then halves the last step."""
    failed, step = lowest - 1, 1
    while not succeeds(failed + step):
        failed, step = failed + step, 2 * step
        if failed > 3 * lowest:
            return None
    while step > 1:
        step //= 2
        failed += step * (not succeeds(failed + step))
    return failed + 1


def with_lists(graph: swo.ColoringProblem, colors: int) -> swo.ColoringProblem:
    """Each vertex may take each colour with one chance. One colour more leaves the rest of the lists as they were."""
    size, lists = len(graph.vertices), {}
    for vertex in range(size):
        rng = random.Random(vertex)
        lists[vertex] = [color for color in range(colors) if rng.random() < SHARE_ALLOWED] or [0]
    return swo.ColoringProblem(graph._pairs, vertices=range(size), allowed=lists, colors=colors)


def on_lists(graph: swo.ColoringProblem, solves: Callable[[swo.ColoringProblem], bool]) -> Callable[[int], bool]:
    return lambda colors: solves(with_lists(graph, colors))


def main() -> None:
    options = harness.argument_parser(__doc__, seeds=1).parse_args()
    table = harness.Table("graph", "lists: swo", "lists: GCol", "balance: swo", "balance: GCol")
    for row, path in harness.indexed(options.data, options.only, "table3/"):
        if row["name"] not in GRAPHS:
            continue
        graph, best = harness.read(path, balanced=True), int(row["best_known"])
        listed = fewest(on_lists(graph, lambda problem: not swo.solve(problem, time_limit=SECONDS).violations), best)
        balanced = int(max(swo.solve(graph, time_limit=SECONDS, seed=seed).objective for seed in range(options.seeds)))
        # GCol starts one below our number, which is enough to show whether it does better.
        its_listed = fewest(
            on_lists(graph, partial(list_tabucol, seconds=PEER_SECONDS)), max(best, (listed or best) - 1)
        )
        its_balanced = fewest(partial(equitable_tabucol, graph, seconds=PEER_SECONDS), max(best, balanced - 1))
        table.row(row["name"], listed, its_listed or "none", balanced, its_balanced or "none")


if __name__ == "__main__":
    main()
