"""Chooses the proof that suits a plant and the length of the run."""

from math import ceil, inf
from typing import NamedTuple

import numpy as np

from swo.budget import Budget
from swo.domains.scheduling.prepare.plants.relaxed import Relaxed, work_a_step
from swo.domains.scheduling.prepare.units import NEVER, Longs
from swo.domains.scheduling.search.lines.preparation import Preparation
from swo.domains.scheduling.search.lines.proving.relaxation import Relaxation
from swo.domains.scheduling.search.lines.proving.subsets import Subsets

FEW_TASKS = 12  # that the exact search takes on
_MOST_EXACT = 2**53  # Prices are floating point.
_SHARE_TO_ENUMERATE = 0.8
_MOST_WORK_TO_ENUMERATE = 2e9
_SHARE_TO_RELAX = 0.08
_MOST_WORK_TO_RELAX = 1e9
_PASSES = 90  # With fewer the prizes do not settle, so the grid is as coarse as that takes.
_LEAST_PASSES = 25
_STEPS_A_TASK = 2, 50  # A coarser grid bounds nothing, and a finer one gains nothing.


class Proof(NamedTuple):
    bound: float = 0  # endless if no schedule is valid
    rows: Longs | None = None  # of a schedule that is better than the search's


def prove(preparation: Preparation, best: float, makespan: int, work: float, budget: Budget) -> Proof:
    """`best` is the cost of a valid schedule, or endless. `work` is that of the whole run."""
    arrays = preparation.arrays
    if arrays.most_cost >= _MOST_EXACT or preparation.infeasibility:
        return Proof()
    if arrays.shape[0] <= FEW_TASKS:
        work = min(_SHARE_TO_ENUMERATE * work, _MOST_WORK_TO_ENUMERATE)
        found = Subsets(preparation.plant, preparation.least, budget, work).best_below(best)
        # A schedule past the last laid-out shift is not offered, but that is no proof against it.
        return Proof() if found is None or (found[0] == inf and arrays.latest < NEVER) else Proof(*found)
    rest = best - arrays.makespan_rate * makespan
    if rest == inf or rest + preparation.least.makespan <= preparation.least.total:
        return Proof()
    work = min(_SHARE_TO_RELAX * work, _MOST_WORK_TO_RELAX)
    return Proof(relaxed_bound(preparation, rest, makespan, work, budget) + preparation.least.makespan)


def relaxed_bound(preparation: Preparation, best: float, makespan: int, work: float, budget: Budget) -> float:
    """The grid goes on past the makespan, for as long as a task could go there for nothing."""
    arrays, each = preparation.arrays, work_a_step(preparation.arrays)
    latest = int(np.minimum(arrays.due, arrays.deadline).max())
    until = min(arrays.horizon, max(makespan + makespan // 8, min(latest + latest // 16, 2 * makespan)))
    durations = preparation.plant.shortest_durations()
    coarsest, finest = (int(np.median(durations)) // count for count in _STEPS_A_TASK)
    working = until - min(int(np.diff(np.minimum(breaks, until)).sum()) for breaks in arrays.breaks)
    if not coarsest or working / coarsest * each * _LEAST_PASSES > work:
        return 0
    step = max(1, finest, min(coarsest, ceil(working * each * _PASSES / work)))
    least = preparation.least
    relaxation = Relaxation(preparation.plant, Relaxed(arrays, least, step, until), budget)
    return relaxation.bound(least.total - least.makespan, best, work)
