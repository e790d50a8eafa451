"""Table 3, Figure 6 and the other configurations of section 4.3."""

import random
from collections.abc import Iterator
from itertools import combinations, product
from pathlib import Path
from statistics import mean
from typing import Any

from matplotlib.figure import Figure

import swo
from bench import harness
from bench.paper.journal import Journal, solve, table

Graphs = dict[str, swo.ColoringProblem]


def sections(journal: Journal, quick: bool, data: Path | None) -> Iterator[str]:
    iterations, seeds, seconds = (20, 1, 0.01) if quick else (1000, 3, 0.3)
    listed = list(harness.table3(data, "")) if data and not quick else list(_synthetic(quick))
    graphs, published = {row["graph"]: graph for row, graph in listed}, {row["graph"]: row for row, _ in listed}

    def measured(label: str, among: Graphs = graphs, runs: int = 1, **options: Any) -> dict[str, list[float]]:
        return {name: journal.recall(f"{name}: {label}", _run, graph, runs, options) for name, graph in among.items()}

    ours = {
        "SWO": measured("SWO", runs=seeds, method="paper", iterations=iterations),
        "IG": measured("IG", method="ig", iterations=iterations),
        "IMPASSE": measured("IMPASSE", method="impasse", time_limit=seconds),
        "auto": measured("auto", time_limit=seconds),
    }
    yield _table_3(ours, published)

    # The paper's figure leaves out the graphs that some method did not solve.
    common = {name: graph for name, graph in graphs.items() if all(published[name].values())}
    curve = [measured(f"SWO, {count}", common, method="paper", iterations=count) for count in (1, 10, iterations // 10)]
    yield journal.picture("figure6", "Figure 6: quality against time", _figure_6(list(common), curve, ours))

    variants = {"naive": {"method": swo.PaperColoring(reuse=False, least_constraining=False, grab=False)}}
    for grab, blame, is_sticky in product((True, False), ("all", "first"), (True, False)):
        label = f"{'grabs' if grab else 'no grabs'}, blame {blame}, {'sticky' if is_sticky else 'plain'} sort"
        prioritizer = None if is_sticky else swo.prioritizers.Sort(noise=0)
        variants[label] = {"method": swo.PaperColoring(grab=grab, blame=blame), "prioritizer": prioritizer}
    runs = {label: measured(label, common, iterations=iterations, **options) for label, options in variants.items()}
    yield _section_4_3(runs, ours["IG"])


def _synthetic(quick: bool) -> Iterator[tuple[dict[str, str], swo.ColoringProblem]]:
    for size, density in product((40,) if quick else (125, 250, 500), (0.1, 0.5, 0.9)):
        rng = random.Random(size)
        edges = [pair for pair in combinations(range(size), 2) if rng.random() < density]
        yield {"graph": f"synthetic {size}, {density}"}, swo.ColoringProblem(edges, vertices=range(size))


def _run(graph: swo.ColoringProblem, runs: int, options: dict[str, Any]) -> list[float]:
    """Colours and seconds."""
    results = [solve(graph, seed=seed, **options) for seed in range(runs)]
    return [mean(result.objective for result in results), mean(result.seconds for result in results)]


def _table_3(ours: dict[str, dict[str, list[float]]], published: dict[str, dict[str, str]]) -> str:
    theirs = [method for method in next(iter(published.values())) if method != "graph"]
    rows = [
        [name, *(runs[name][0] for runs in ours.values()), *(row[method] for method in theirs)]
        for name, row in published.items()
    ]
    sums = [sum(map(float, column)) if all(column) else None for column in list(zip(*rows, strict=True))[1:]]
    times = [sum(seconds for _, seconds in runs.values()) for runs in ours.values()]
    headings = ["graph", *ours, *(f"{method}, 1999" for method in theirs)]
    return table("Table 3", headings, [*rows, ["sum", *sums], ["seconds", *times, *[None] * len(theirs)]])


def _figure_6(names: list[str], curve: list[dict[str, list[float]]], ours: dict[str, dict[str, list[float]]]) -> Figure:
    best = {name: min(runs[name][0] for runs in ours.values()) for name in names}

    def point(runs: dict[str, list[float]]) -> tuple[float, float]:
        return sum(runs[name][1] for name in names), mean(100 * (runs[name][0] / best[name] - 1) for name in names)

    figure = Figure((7, 4), layout="constrained")
    ax = figure.subplots()
    ax.plot(*zip(*map(point, [*curve, ours["SWO"]]), strict=True), marker=".", label="SWO")
    for method in ("IG", "IMPASSE", "auto"):
        ax.plot(*point(ours[method]), "o", label=method)
    ax.set(xscale="log", xlabel=f"seconds for {len(names)} graphs", ylabel="mean % above the best of the group")
    ax.legend(frameon=False)
    return figure


def _section_4_3(runs: dict[str, dict[str, list[float]]], iterated_greedy: dict[str, list[float]]) -> str:
    sums = {label: sum(colors for colors, _ in each.values()) for label, each in runs.items()}
    rows = []
    for label, each in runs.items():
        margins = [iterated_greedy[name][0] - colors for name, (colors, _) in each.items()]
        record = sum(margin > 0 for margin in margins), margins.count(0), sum(margin < 0 for margin in margins)
        rows.append([label, sums[label], 100 * (sums[label] / min(sums.values()) - 1), *record])
    return table("Section 4.3", ["configuration", "colours", "% above the best", "beats IG", "ties", "loses"], rows)
