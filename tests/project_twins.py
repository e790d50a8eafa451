"""Slow, plain twins of the compiled steps for projects, and random projects to try them on."""

import random
from itertools import permutations

from swo import ProjectProblem, ProjectTask

HORIZON = 150


def random_project(seed, size=6, resource_count=2):
    """Each optional rule is in about half of them. Tasks are not listed in the order of their precedences."""
    rng = random.Random(seed)
    lags, releases, dues, steps = (rng.random() < 0.4 for _ in range(4))
    peaks = {f"R{number}": rng.randint(2, 6) for number in range(resource_count)}
    resources = {
        name: {0: peak, rng.randint(1, 8): rng.randint(0, peak), rng.randint(9, 14): peak - (rng.random() < 0.2)}
        if steps
        else peak
        for name, peak in peaks.items()
    }
    tasks = [
        ProjectTask(
            f"T{number}",
            rng.randint(0, 4),
            demands={name: rng.randint(0, peak) for name, peak in peaks.items() if rng.random() < 2 / resource_count},
            predecessors={
                f"T{other}": lags * rng.randint(0, 2) for other in range(number) if rng.random() < 1.5 / size
            },
            release=releases * rng.randint(0, 5),
            due=rng.randint(0, 12) if dues and rng.random() < 0.8 else None,
            weight=rng.randint(0, 3),
        )
        for number in range(size)
    ]
    rng.shuffle(tasks)
    return ProjectProblem(resources, tasks, objective=rng.choice([None, {"makespan": 2, "tardiness": 1}]))


def serial_starts(project, order):
    """Tries one unit of time after another. None if some task fits nowhere."""
    free = {
        name: [given if isinstance(given, int) else max(s for s in given if s[0] <= time)[1] for time in range(HORIZON)]
        for name, given in project.resources.items()
    }
    waiting, starts, ends = [project.tasks[number] for number in order], {}, {}
    while waiting:
        task = next(task for task in waiting if ends.keys() >= set(task.predecessors or ()))
        waiting.remove(task)
        demands = (task.demands or {}).items()
        ready = max([task.release, *(ends[other] + lag for other, lag in (task.predecessors or {}).items())])
        for start in range(ready, HORIZON - task.duration):
            times = range(start, start + task.duration)
            if all(free[name][time] >= demand for name, demand in demands for time in times):
                break
        else:
            return None
        for name, demand in demands:
            for time in times:
                free[name][time] -= demand
        starts[task.name], ends[task.name] = start, start + task.duration
    return starts


def cost_of(project, starts):
    ends = [starts[task.name] + task.duration for task in project.tasks]
    late = sum(t.weight * max(0, end - t.due) for t, end in zip(project.tasks, ends, strict=True) if t.due is not None)
    return project.objective["makespan"] * max(ends) + project.objective["tardiness"] * late


def optimum(project):
    """Some order gives a best schedule, since no task gains by waiting. None if no schedule is valid."""
    schedules = (serial_starts(project, order) for order in permutations(range(len(project.tasks))))
    return min((cost_of(project, starts) for starts in schedules if starts), default=None)
