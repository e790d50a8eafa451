"""Tiny plants that mix every rule, and their optimum by trying every start. Nothing here comes from swo's own code."""

import random
from itertools import product
from math import inf

import swo

HORIZON = 42


def tiny_plant(seed, size=5, shortest=1):
    rng = random.Random(seed)

    def maybe(chance, value, otherwise=None):
        return value if rng.random() < chance else otherwise

    def windows():
        return [(opens := rng.randint(0, 16), opens + rng.randint(1, 7)) for _ in range(rng.randint(1, 3))]

    names, confined = ["A", "B"][: rng.randint(1, 2)], rng.choice([0, 0.3, 0.8])
    lines = [
        swo.Line(
            name,
            breaks=maybe(0.4, [(pause := rng.randint(1, 7), pause + 2), (pause + 6, pause + 9)], ()),
            available=maybe(0.2, 3, 0),
            initial_family=maybe(0.3, "x"),
        )
        for name in names
    ]
    tasks = []
    for number in range(size):
        durations = {line: rng.randint(shortest, 3) for line in rng.sample(names, rng.randint(1, len(names)))}
        tasks.append(
            swo.Task(
                f"t{number}",
                durations,
                family=rng.choice("xy"),
                release=maybe(0.3, rng.randint(1, 8), 0),
                due=maybe(0.85, rng.randint(2, 16)),
                weight=rng.randint(1, 4),
                early_weight=maybe(0.6, rng.randint(0, 5)),
                deadline=maybe(0.1, rng.randint(6, 18)),
                reject_cost=maybe(0.4, rng.randint(2, 30)),
                costs=maybe(0.15, {"A": 3}),
                fixed=maybe(0.04, {"line": next(iter(durations)), "start": rng.randint(0, 9)}),
                resumable=maybe(0.4, True, False),
                windows=maybe(confined, maybe(0.5, windows(), {line: windows() for line in names if maybe(0.8, 1)})),
            )
        )
    terms = rng.sample(["makespan", "tardiness", "flow_time", "late_tasks", "setup"], rng.randint(1, 3))
    return swo.SchedulingProblem(
        lines,
        tasks,
        maybe(0.6, {"x": {"y": rng.randint(1, 2)}, "y": {"x": maybe(0.9, 1)}}),
        setup_before_release=maybe(0.3, False, True),
        objective={term: rng.randint(1, 2) for term in terms + maybe(0.65, ["earliness"], [])},
    )


def least_cost(plant):
    """None if no schedule is valid."""
    tables, best = [_by_subset(plant, line) for line in plant.lines], inf
    for places in product(range(len(tables) + 1), repeat=len(plant.tasks)):
        fees = [task.reject_cost for task, place in zip(plant.tasks, places, strict=True) if place == len(tables)]
        parts = [frozenset(n for n, place in enumerate(places) if place == line) for line in range(len(tables))]
        ends = [table.get(part, {}) for table, part in zip(tables, parts, strict=True)]
        for limit in () if None in fees else set().union(*ends):
            costs = [min((cost for end, cost in each.items() if end <= limit), default=inf) for each in ends]
            best = min(best, sum(fees) + sum(costs) + plant.objective["makespan"] * limit)
    return None if best == inf else best


def _by_subset(plant, line):
    """The least cost of each set of tasks on the line, by their last end."""
    working = [at for at in range(line.available, HORIZON) if not any(a <= at < b for a, b in line.breaks)]
    runs = [list(_runs(plant, task, line, working)) for task in plant.tasks]
    table, states = {}, {(frozenset(), line.initial_family, 0): 0}
    while states:
        following = {}
        for (done, family, free), cost in states.items():
            table.setdefault(done, {})[free] = min(cost, table.get(done, {}).get(free, inf))
            for number, task in enumerate(plant.tasks):
                setup = plant.setups.get(family, {}).get(task.family, 0)
                if number in done or setup is None:
                    continue
                begins = free if plant.setup_before_release else max(free, task.release)
                for start, end, own in runs[number]:
                    if start >= free and sum(begins <= at < start for at in working) >= setup:
                        state, total = (done | {number}, task.family, end), cost + own
                        following[state] = min(following.get(state, inf), total + plant.objective["setup"] * setup)
        states = following
    return table


def _runs(plant, task, line, working):
    duration, rates = task.durations.get(line.name), {"earliness": 0, **plant.objective}
    windows = task.windows.get(line.name) if isinstance(task.windows, dict) else task.windows
    if duration:
        spans = [(start, last + 1) for start, last in zip(working, working[duration - 1 :], strict=False)]
    else:
        spans = [(at, at) for at in range(line.available, HORIZON) if not any(a < at < b for a, b in line.breaks)]
    for start, end in () if duration is None else spans:
        due = end if task.due is None else task.due
        if start < task.release or end > (task.deadline or inf) or not (task.resumable or end == start + duration):
            continue
        if task.fixed not in (None, {"line": line.name, "start": start}):
            continue
        if windows is None or any(opens <= start and end <= closes for opens, closes in windows):
            late = rates["tardiness"] * max(0, end - due) + rates["late_tasks"] * (end > due)
            early = rates["earliness"] * max(0, due - end)
            cost = task.weight * (late + rates["flow_time"] * (end - task.release))
            cost += (task.weight if task.early_weight is None else task.early_weight) * early
            yield start, end, cost + (task.costs or {}).get(line.name, 0)
