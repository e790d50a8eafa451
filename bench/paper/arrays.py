"""A cable plant as plain arrays, for the methods that SWO is compared with."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

import swo


class Arrays:
    """-1 closes a line to a task, or forbids a pair."""

    def __init__(self, plant: swo.SchedulingProblem) -> None:
        self.plant, tasks = plant, plant.tasks
        self.duration = np.array(
            [[task.durations.get(line.name, -1) for line in plant.lines] for task in tasks], np.int64
        )
        pairs = [[plant.setups[one.family].get(two.family, 0) for two in tasks] for one in tasks]
        self.setup = np.array([[-1 if time is None else time for time in row] for row in pairs], np.int64)
        self.release, self.due, self.weight = np.array([[t.release, t.due, t.weight] for t in tasks], np.int64).T.copy()

    def runs(self, line: int, sequence: Sequence[int]) -> Iterable[swo.ScheduledTask]:
        end = 0
        for before, task in pairwise([None, *sequence]):
            start = int(max(self.release[task], end + (0 if before is None else max(0, self.setup[before, task]))))
            end = start + int(self.duration[task, line])
            yield swo.ScheduledTask(self.plant.tasks[task].name, self.plant.lines[line].name, start, end)

    def check(self, sequences: Iterable[tuple[int, Sequence[int]]]) -> swo.Check:
        """Of (line, tasks in order)."""
        return swo.check(self.plant, swo.Schedule(tuple(run for each in sequences for run in self.runs(*each))))

    def valid_cost(self, sequences: Iterable[Sequence[int]]) -> float | None:
        verdict = self.check(enumerate(sequences))
        return verdict.objective if verdict.valid else None
