"""The cost of a shop's ends, as a list of terms that are all alike."""

import numpy as np

from swo.domains.scheduling.prepare.shops.arrays import ShopArrays
from swo.domains.scheduling.prepare.units import NEVER, Longs


class Terms:
    """A term costs its `fee`, and its `rate` for each unit, once the last of its `ends` passes its `threshold`.

    It holds only where no task ends before a predecessor.
    """

    def __init__(self, arrays: ShopArrays) -> None:
        size, whole, (before, after) = arrays.size, len(arrays.due), arrays.links[:, :2].T
        late = np.flatnonzero((arrays.tardiness_rate + arrays.late_fee > 0) & (arrays.due < NEVER))
        flowing, last = np.flatnonzero(arrays.flow_rate), [whole] * bool(arrays.makespan_rate)
        self.threshold = _joined(arrays.due[late], arrays.release[flowing], [0] * len(last))
        self.rate = _joined(arrays.tardiness_rate[late], arrays.flow_rate[flowing], [arrays.makespan_rate] * len(last))
        self.fee = _joined(arrays.late_fee[late], [0] * (len(flowing) + len(last)))
        # The tasks that can end each task, each job, and the whole.
        ends_a_job = arrays.job_of >= 0
        ends_a_job[before[arrays.job_of[before] == arrays.job_of[after]]] = False
        sinks = np.setdiff1d(np.arange(size), before)
        tasks = _joined(np.arange(size), np.flatnonzero(ends_a_job), sinks)
        owners = _joined(np.arange(size), size + arrays.job_of[ends_a_job], [whole] * len(sinks))
        firsts, priced = arrays.firsts(owners, whole + 1), _joined(late, flowing, last)
        self.term_of_end = np.repeat(np.arange(len(priced)), np.diff(firsts)[priced])
        self.first_end = arrays.firsts(self.term_of_end, len(priced))
        places = np.arange(len(self.term_of_end)) + (firsts[priced] - self.first_end[:-1])[self.term_of_end]
        self.ends = tasks[np.argsort(owners, kind="stable")][places]


def _joined(*parts: Longs | list[int]) -> Longs:
    return np.concatenate([np.array(part, np.int64) for part in parts])
