"""The cost of a replan against its cap on moves, beside a fresh solve and the best single moves one after another."""

import argparse
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from statistics import mean
from typing import Any

import numpy as np

import swo
from bench import harness
from bench.scheduling import upsets
from swo.domains.scheduling.replanning.changes import moves_between
from swo.domains.scheduling.replanning.remainder import remainder_of
from swo.domains.scheduling.replanning.runs import runs_of
from swo.domains.scheduling.replanning.search.layout import Decisions, Layout
from swo.domains.scheduling.replanning.search.method import layout_of
from swo.domains.scheduling.replanning.search.timer import Timer
from swo.domains.scheduling.replanning.situation import Situation

CAPS = (0, 5, 20)
FIRST_PLAN = 1000  # iterations, so that every run upsets the same plan


def fresh_solve(situation: Situation, capped: swo.Result, seconds: float) -> tuple[float, int]:
    """The cost and the moves of solving what is left from nothing, after the same past."""
    past = situation.past.runs
    rest = swo.solve(remainder_of(situation.problem, past, situation.now), time_limit=seconds).solution
    whole = replace(capped.solution, tasks=(*(row for row in capped.solution.tasks if row.name in past), *rest.tasks))
    verdict = situation.check(whole)
    if not verdict:
        raise SystemExit(f"the fresh solve is not valid: {verdict.violations[0]}")
    return verdict.objective, len(moves_between(situation.instance, situation.old, runs_of(situation.instance, whole)))


def best_single_moves(situation: Situation, start: Any) -> list[float]:
    """The cost after each. Every task is tried in every way and at every place that its links allow."""
    layout = layout_of(situation)
    timer, decisions, costs = Timer(layout), layout.decisions(runs_of(situation.instance, start), ()), []
    least, _ = timer.measure(decisions)[1:]
    while len(costs) < max(CAPS):
        before = least
        for neighbour in neighbours(layout, decisions):
            faults, cost, moves = timer.measure(neighbour)
            if not faults and cost < least and moves <= len(costs) + 1:
                least, decisions = cost, neighbour
        costs += [layout.cost.amount(least)] * (1 if least < before else max(CAPS))
    return costs


def neighbours(layout: Layout, decisions: Decisions) -> Iterator[Decisions]:
    sequence, ways = np.array(decisions[0], np.int32), decisions[1].astype(np.int32)
    arrays, places, is_project = layout.arrays, np.argsort(sequence), layout.limits is not None
    before, after = arrays.links[:, :2].T
    for task in sequence[len(layout.past) :].tolist():
        rest = np.delete(sequence, places[task])
        first = places[before[after == task]].max(initial=len(layout.past) - 1) + 1
        last = places[after[before == task]].min(initial=len(sequence)) - 1
        for way in range(*arrays.first_option[task : task + 2]):
            other_ways = np.where(np.arange(len(ways)) == task, way, ways).astype(np.int32)
            is_on_line = arrays.option_line[ways[rest]] == arrays.option_line[way]
            for place in range(first, last + 1):
                if place == first or is_project or is_on_line[place - 1]:
                    yield (
                        np.concatenate([rest[:place], [task], rest[place:]], dtype=np.int32),
                        other_ways,
                        *decisions[2:],
                    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--seconds", type=float, default=3)
    parser.add_argument("--only", default="", help="run the cases whose names contain this")
    options = parser.parse_args()
    warnings.simplefilter("error", swo.InputWarning)  # such as that a cap does not hold
    table = harness.Table("case", "0", "5", "5 single", "20", "20 single", "none", "moves", "fresh", "its moves")
    gaps, shares, losses = [], [], 0
    for make, seed in product(upsets.PROBLEMS, range(options.seeds)):
        cases = {f"{make.__name__} {seed}, {each.__name__.replace('_', ' ')}": each for each in upsets.UPSETS}
        cases = {name: upset for name, upset in cases.items() if options.only in name}
        plan = swo.solve(make(seed), iterations=FIRST_PLAN).solution if cases else None
        for name, upset in cases.items():
            now = round(upsets.NOW * plan.makespan)
            problem = upset(make(seed), plan, now)
            *capped, free = (
                swo.replan(problem, plan, now=now, max_moves=cap, time_limit=options.seconds) for cap in (*CAPS, None)
            )
            situation = Situation(problem, plan, now, None, None)
            singles, (cost, moves) = (
                best_single_moves(situation, capped[0].solution),
                fresh_solve(situation, free, options.seconds),
            )
            pairs = [(result.objective, singles[cap - 1]) for result, cap in zip(capped[1:], CAPS[1:], strict=True)]
            table.row(name, capped[0].objective, *pairs[0], *pairs[1], free.objective, free.moves, cost, moves)
            gaps.append(free.objective / cost - 1)
            shares.append(free.moves / max(moves, 1))
            losses += sum(ours > theirs for ours, theirs in pairs)
    print(f"\nA cap gains less than as many single moves in {losses} of {2 * len(gaps)} runs.")
    print(
        f"With no cap, the cost is {mean(gaps):+.1%} from a fresh solve's in the mean, and {max(gaps):+.1%} at worst."
    )
    print(f"The moves are {mean(shares):.0%} of a fresh solve's in the mean, and {max(shares):.0%} at most.")


if __name__ == "__main__":
    main()
