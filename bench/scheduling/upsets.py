"""Synthetic plants, shops and projects, and three things that may upset their plans."""

import random
from dataclasses import replace
from typing import Any

import swo
from bench.scheduling import synthetic

NOW = 0.2  # of the old plan's length
RUSH_ORDERS = 4
DOWN, DELAY = 0.15, 0.12  # of that length too: the breakdown, and what the late task adds


def plant(seed: int) -> swo.SchedulingProblem:
    return synthetic.plant(150, seed, lines=8)


def shop(seed: int) -> swo.SchedulingProblem:
    """25 jobs of 6 steps with due dates, on 5 work centres of 2 machines."""
    rng, centres = random.Random(seed), [(f"M{number}a", f"M{number}b") for number in range(5)]
    jobs = []
    for number in range(25):
        lengths, release = [rng.randint(10, 90) for _ in range(6)], rng.randint(0, 400)
        steps = [
            swo.Task(str(step + 1), {line: round(length * rng.uniform(1, 1.4)) for line in rng.choice(centres)})
            for step, length in enumerate(lengths)
        ]
        due = release + round(sum(lengths) * rng.uniform(1.2, 1.8))
        jobs.append(swo.Job(f"J{number + 1}", steps, release=release, due=due, weight=rng.randint(1, 3)))
    return swo.SchedulingProblem([line for centre in centres for line in centre], jobs=jobs)


def project(seed: int) -> swo.ProjectProblem:
    """120 tasks that compete for 4 crews, to be finished as early as possible."""
    rng, crews = random.Random(seed), {f"crew {number + 1}": 12 for number in range(4)}
    tasks = [
        swo.ProjectTask(
            f"T{number}",
            rng.randint(10, 100),
            demands={crew: rng.randint(1, 8) for crew in rng.sample(list(crews), rng.randint(1, 3))},
            predecessors={f"T{rng.randrange(max(0, number - 30), number)}" for _ in range(2 * (number > 5))},
        )
        for number in range(120)
    ]
    return swo.ProjectProblem(crews, [replace(task, predecessors=sorted(task.predecessors or ())) for task in tasks])


def rush_orders(problem: Any, plan: Any, now: int) -> Any:
    """Copies of some orders, which are wanted soon and weigh much."""
    rng, span = random.Random(now), plan.makespan
    if isinstance(problem, swo.ProjectProblem):
        copies = rng.sample(problem.tasks, RUSH_ORDERS)
        rush = [replace(each, name=f"rush {each.name}", predecessors=None, deadline=now + span // 6) for each in copies]
        return replace(problem, tasks=[*problem.tasks, *rush])
    if not problem.jobs:
        copies, terms = rng.sample(problem.tasks, RUSH_ORDERS), {"release": now, "due": now + span // 12, "weight": 5}
        return replace(problem, tasks=[*problem.tasks, *(replace(e, name=f"rush {e.name}", **terms) for e in copies)])
    jobs = []
    for job in rng.sample(problem.jobs, RUSH_ORDERS // 2):
        steps = [swo.Task(str(at), each.durations) for at, each in enumerate(problem.tasks) if each.job == job.name]
        jobs.append(swo.Job(f"rush {job.name}", steps, release=now, due=now + span // 3, weight=5))
    return replace(problem, jobs=[*problem.jobs, *jobs])


def breakdown(problem: Any, plan: Any, now: int) -> Any:
    """The busiest line stops when its present task ends. In a project, half of a crew is away."""
    length = round(DOWN * plan.makespan)
    if isinstance(problem, swo.ProjectProblem):
        since = max(row.end for row in plan.tasks if row.start < now)
        return replace(problem, resources={**problem.resources, "crew 1": {0: 12, since: 6, since + length: 12}})
    name, rows = max(plan.by_line().items(), key=lambda line: sum(row.end - row.start for row in line[1]))
    since = max([now, *(row.end for row in rows if row.start < now)])
    lines = [replace(line, breaks=[(since, since + length)]) if line.name == name else line for line in problem.lines]
    return replace(problem, lines=lines)


def late_task(problem: Any, plan: Any, now: int) -> Any:
    """One that is running takes much longer."""
    row, delay = (
        max((row for row in plan.tasks if row.start < now), key=lambda row: row.end),
        round(DELAY * plan.makespan),
    )
    length = row.end - row.start + delay
    longer = {"duration": length} if isinstance(problem, swo.ProjectProblem) else {"durations": {row.line: length}}
    return replace(
        problem, tasks=[replace(each, **longer) if each.name == row.name else each for each in problem.tasks]
    )


PROBLEMS, UPSETS = (plant, shop, project), (rush_orders, breakdown, late_task)
