"""A whole plant as one integer program, on HiGHS: a binary for each task that may follow another on a line."""

from collections import defaultdict

import highspy
import numpy as np

from bench.paper.arrays import Arrays

FIRST = -1  # in place of the task before


def solve_whole(arrays: Arrays, seconds: float) -> list[list[int]] | None:
    """Each line's tasks, if HiGHS found a schedule."""
    size, lines = arrays.duration.shape
    arcs = [
        (line, before, task)
        for line in range(lines)
        for eligible in [np.flatnonzero(arrays.duration[:, line] >= 0).tolist()]
        for task in eligible
        for before in [FIRST, *eligible]
        if before == FIRST or (before != task and arrays.setup[before, task] >= 0)
    ]
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", float(seconds))
    # The columns are the arcs, then each task's start, then each task's tardiness.
    costs = [0 if before == FIRST else arrays.setup[before, task] for _, before, task in arcs]
    lower = np.concatenate([np.zeros(len(arcs)), arrays.release, np.zeros(size)])
    upper = np.concatenate([np.ones(len(arcs)), np.full(size, _horizon(arrays)), np.full(size, np.inf)])
    highs.addVars(len(lower), lower, upper)
    highs.changeColsCost(len(lower), np.arange(len(lower)), np.concatenate([costs, np.zeros(size), arrays.weight]))
    highs.changeColsIntegrality(len(arcs), np.arange(len(arcs)), np.ones(len(arcs), np.uint8))
    for least, most, terms in _rows(arrays, arcs):
        highs.addRow(least, most, len(terms), list(terms), list(terms.values()))
    highs.run()
    if highs.getInfo().primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return None
    values = highs.getSolution().col_value
    following = {(line, before): task for (line, before, task), value in zip(arcs, values, strict=False) if value > 0.5}
    sequences = [[FIRST] for _ in range(lines)]
    for line, sequence in enumerate(sequences):
        while (line, sequence[-1]) in following:
            sequence.append(following[line, sequence[-1]])
    return [sequence[1:] for sequence in sequences]


def _horizon(arrays: Arrays) -> float:
    """No good schedule starts a task later than this."""
    return float(2 * arrays.due.max() + 4 * arrays.duration.max())


def _rows(arrays: Arrays, arcs: list[tuple[int, int, int]]) -> list[tuple[float, float, dict[int, float]]]:
    size, start = len(arrays.due), len(arcs)
    big = _horizon(arrays) + arrays.duration.max() + arrays.setup.max()
    entered, flow, timing, late = (defaultdict(dict) for _ in range(4))
    for column, (line, before, task) in enumerate(arcs):
        entered[task][column], flow[line, task][column], flow[line, before][column] = 1, -1, 1
        late[task][column] = arrays.duration[task, line]
        if before != FIRST:
            timing[before, task][column] = big + arrays.duration[before, line] + arrays.setup[before, task]
    return [
        *((1, 1, terms) for terms in entered.values()),
        *((-np.inf, task == FIRST, terms) for (_, task), terms in flow.items()),
        *((-np.inf, big, terms | {start + one: 1, start + two: -1}) for (one, two), terms in timing.items()),
        *(
            (-np.inf, arrays.due[task], terms | {start + task: 1, start + size + task: -1})
            for task, terms in late.items()
        ),
    ]
