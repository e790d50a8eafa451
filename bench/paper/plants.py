"""Table 1, and Figures 3 and 5."""

import importlib
from collections.abc import Iterator
from statistics import mean
from typing import Any

import numpy as np
import pyximport
from matplotlib.figure import Figure

import swo
from bench.paper.arrays import Arrays
from bench.paper.integer_program import solve_whole
from bench.paper.journal import Journal, solve, table
from bench.scheduling import synthetic
from swo.budget import Budget
from swo.domains.scheduling.prepare.plants.arrays import PlantArrays
from swo.domains.scheduling.search.lines.auto.column_pool import ColumnPool

SIZES = (40, 50, 60, 70, 148, 297)
IP_SECONDS = 15
FIGURE_5_ITERATIONS = 14


def sections(journal: Journal, quick: bool) -> Iterator[str]:
    sizes, trials, seconds = ((16,), 2, 0.02) if quick else (SIZES, 10, 0.5)
    rows = []
    for size in sizes:
        arrays = Arrays(synthetic.plant(size))
        costs = [
            *journal.recall(f"{size} tasks: SWO, and SWO + IP", _swo_and_ip, arrays, trials, seconds),
            journal.recall(f"{size} tasks: TABU", tabu_cost, arrays, trials * seconds),
            journal.recall(f"{size} tasks: IP", _ip, arrays, IP_SECONDS),
            journal.recall(f"{size} tasks: auto", _auto, arrays.plant, trials * seconds),
        ]
        rows.append([size, *("none valid" if cost is None else cost for cost in costs)])
    total = f"{trials * seconds:g} s"
    headings = "tasks", f"SWO, mean of {trials} x {seconds} s", "SWO, their best", "SWO + IP", f"TABU, {total}"
    yield table("Table 1, on synthetic plants", [*headings, f"IP, {IP_SECONDS:g} s", f"auto, {total}"], rows)
    plant = synthetic.plant(sizes[0])
    yield journal.picture("figure3", "Figure 3: three tasks' places in the order", _figure_3(plant))
    yield journal.picture("figure5", "Figure 5: the first order, and a later one", _figure_5(plant))


def _swo_and_ip(arrays: Arrays, trials: int, seconds: float) -> list[float | None]:
    """The pool holds the line schedules of each trial's last few bests."""
    plant, found, finals = arrays.plant, [], []
    for seed in range(trials):
        bests: list[swo.Result] = []
        solve(plant, method="paper", time_limit=seconds, seed=seed, callback=bests.append)
        found, finals = found + bests[-5:], finals + [best.objective for best in bests[-1:]]
    if len(finals) < trials:
        return [None, min(finals, default=None), None]
    pool = ColumnPool(PlantArrays(plant._instance))
    tasks, lines = ({each.name: number for number, each in enumerate(kind)} for kind in (plant.tasks, plant.lines))
    for result in sorted(found, key=lambda result: -result.objective):
        columns = [(lines[line], [tasks[run.name] for run in runs]) for line, runs in result.solution.by_line().items()]
        priced = [(line, np.array(own, np.int32), arrays.check([(line, own)]).objective, 0) for line, own in columns]
        pool.add(priced, result.objective)
    return [mean(finals), min(finals), arrays.valid_cost(pool.recombine(Budget(max(5, trials * seconds))) or [])]


def tabu_cost(arrays: Arrays, seconds: float) -> float | None:
    pyximport.install()
    return arrays.valid_cost(importlib.import_module("bench.paper.tabu").Tabu(arrays).search(seconds))


def _ip(arrays: Arrays, seconds: float) -> float | None:
    return arrays.valid_cost(solve_whole(arrays, seconds) or [])


def _auto(plant: swo.SchedulingProblem, seconds: float) -> float | None:
    result = solve(plant, time_limit=seconds)
    return None if result.violations else result.objective


def _traced(plant: swo.SchedulingProblem, iterations: int) -> swo.Result:
    return solve(plant, method="paper", iterations=iterations, restarts=0, trace=True)


def _figure_3(plant: swo.SchedulingProblem) -> Figure:
    """The task that stays nearest the front, the one that sinks most, and the one that rises most."""
    result, figure = _traced(plant, 100), Figure((8, 4), layout="constrained")
    places = np.argsort([step.order for step in result.trace], axis=1)
    drift = places[-1] - places[0]
    chosen = dict.fromkeys([places.mean(axis=0).argmin(), drift.argmax(), drift.argmin()])
    swo.plot.priorities(result, figure.subplots(), elements=chosen, names=[task.name for task in plant.tasks])
    return figure


def _figure_5(plant: swo.SchedulingProblem) -> Figure:
    trace, figure = _traced(plant, 1 + FIGURE_5_ITERATIONS).trace, Figure((8, 4), layout="constrained")
    axes: Any = figure.subplots(2, sharex=True)
    for ax, step in zip(axes, (trace[0], trace[-1]), strict=True):
        ax.bar(range(1, len(step.order) + 1), [len(plant.tasks[task].durations) for task in step.order])
        ax.set(ylabel="eligible lines", title=f"after {step.iteration - 1} iterations: cost {step.objective}")
    axes[-1].set_xlabel("place in the order")
    return figure
