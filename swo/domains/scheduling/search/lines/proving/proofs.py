"""Chooses the proof that suits a plant."""

from math import inf
from typing import NamedTuple

from swo.budget import Budget
from swo.domains.scheduling.prepare.units import NEVER, Longs
from swo.domains.scheduling.search.lines.preparation import Preparation
from swo.domains.scheduling.search.lines.proving.subsets import Subsets

MOST_TASKS_TO_ENUMERATE = 12
_MOST_EXACT = 2**53  # Prices are floating point.
_SHARE_TO_ENUMERATE = 0.8
_MOST_WORK_TO_ENUMERATE = 2e9


class Proof(NamedTuple):
    bound: float = 0  # endless if no schedule is valid
    rows: Longs | None = None  # of a schedule that is better than the search's


def prove(preparation: Preparation, best: float, work: float, budget: Budget) -> Proof:
    """`best` is the cost of a valid schedule, or endless. `work` is that of the whole run."""
    arrays = preparation.arrays
    if arrays.most_cost >= _MOST_EXACT or preparation.infeasibility:
        return Proof()
    # In working time, a task of no length cannot tell the two ends of a break apart.
    is_blurred = any(map(len, arrays.breaks)) and not arrays.duration[:, : arrays.line_count].all()
    if arrays.shape[0] <= MOST_TASKS_TO_ENUMERATE and not is_blurred:
        work = min(_SHARE_TO_ENUMERATE * work, _MOST_WORK_TO_ENUMERATE)
        found = Subsets(preparation.plant, preparation.least, budget, work).best_below(best)
        # A schedule past the last laid-out shift is not offered, but that is no proof against it.
        return Proof() if found is None or (found[0] == inf and arrays.latest < NEVER) else Proof(*found)
    return Proof()
