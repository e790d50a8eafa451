"""Table 2: the mean iterations to reach a cost, by the number of iterations between restarts."""

from collections.abc import Iterator
from itertools import count
from math import inf

import numpy as np

import swo
from bench.paper.journal import Journal, solve, table
from bench.scheduling import synthetic

CUTOFFS = (10, 20, 50, 100, 200, 500, 1000)


def sections(journal: Journal, quick: bool) -> Iterator[str]:
    size, cutoffs, iterations = (30, (10, 50), 200) if quick else (297, CUTOFFS, 10_000)
    plant = synthetic.plant(size)
    passes = {
        cutoff: journal.recall(f"restarts every {cutoff}", _passes, plant, cutoff, iterations) for cutoff in cutoffs
    }
    # The hard threshold is the tenth best cost that any pass reached, and the easy one their median.
    finals = sorted(history[-1][1] for histories in passes.values() for history in histories if history)
    thresholds = {
        "valid": inf,
        f"<= {np.median(finals):.0f}": np.median(finals),
        f"<= {finals[:10][-1]}": finals[:10][-1],
    }
    rows = [
        [
            cutoff,
            len(histories),
            *(each for goal in thresholds.values() for each in _rate_and_cost(histories, cutoff, goal)),
        ]
        for cutoff, histories in passes.items()
    ]
    automatic = (
        journal.recall(f"automatic restarts, {name}", _automatic, plant, goal, iterations)
        for name, goal in thresholds.items()
    )
    rows.append(["auto", None, *(each for cost in automatic for each in (None, cost))])
    headings = (f"{name}: {what}" for name in thresholds for what in ("success", "mean cost"))
    yield table(f"Table 2, on a synthetic plant of {size} tasks", ["cutoff", "passes", *headings], rows)


def _passes(plant: swo.SchedulingProblem, cutoff: int, iterations: int) -> list[list[tuple[int, float]]]:
    seeds = range(cutoff * iterations, cutoff * iterations + iterations // cutoff)
    runs = (solve(plant, method="paper", iterations=cutoff, restarts=0, seed=seed) for seed in seeds)
    return [[(each.iteration, each.objective) for each in run.history] for run in runs]


def _rate_and_cost(histories: list[list[tuple[int, float]]], cutoff: int, goal: float) -> tuple[float, int | None]:
    hits = [next((iteration for iteration, cost in history if cost <= goal), None) for history in histories]
    successes = len(hits) - hits.count(None)
    return successes / len(hits), round(sum(hit or cutoff for hit in hits) / successes) if successes else None


def _automatic(plant: swo.SchedulingProblem, goal: float, iterations: int) -> int | None:
    """Up to a hundred seeds run until they have used the iterations together."""
    used = successes = 0
    for seed in count():
        run = solve(
            plant, method="paper", restarts="auto", target=min(goal, 1e12), iterations=iterations - used, seed=seed
        )
        used, successes = used + run.iterations, successes + (not run.violations and run.objective <= goal)
        if used == iterations or successes == 100:
            break
    return round(used / successes) if successes else None
