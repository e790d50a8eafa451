"""Synthetic plants like the paper's, whose data is not public, and their form as plain arrays."""

import random
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

import swo

LINES = 13
FORBIDDEN_SHARE = 0.06
BUSY_SHARE = 0.75


def cable_plant(size: int, seed: int = 0) -> swo.SchedulingProblem:
    """Each cable type runs on some of the lines, at different speeds. A few tasks are late in any schedule."""
    rng = random.Random(f"{size} {seed}")
    lines, types = [f"L{number + 1}" for number in range(LINES)], [f"C{number + 1}" for number in range(6 + size // 10)]
    speeds = {
        kind: {line: rng.uniform(1, 1.8) for line in rng.sample(lines, rng.choice([1, 2, 3, 3, 5, 7, 9, 11]))}
        for kind in types
    }
    setups = {
        one: {two: None if rng.random() < FORBIDDEN_SHARE else rng.randint(10, 80) for two in types if two != one}
        for one in types
    }
    span, tasks = 190 * size / LINES / BUSY_SHARE, []
    for number in range(size):
        (kind,) = rng.choices(types, [2 + len(speeds[each]) for each in types])
        length, release = rng.randint(40, 240), max(0, round(rng.uniform(-0.3, 0.7) * span))
        due = release + (-20 if rng.random() < 0.02 else 2 * length + round(rng.uniform(0, 0.4) * span))
        durations = {line: round(length * speed) for line, speed in speeds[kind].items()}
        tasks.append(
            swo.Task(f"J{number + 1}", durations, family=kind, release=release, due=due, weight=rng.randint(1, 3))
        )
    return swo.SchedulingProblem(lines, tasks, setups)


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
