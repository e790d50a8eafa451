"""Tiny problems with an old plan, and the least cost for each count of moves by trying every order and every way.

Nothing here comes from swo's own code.
"""

import random
from itertools import combinations, pairwise, permutations, product

import swo


def moves_between(old, new, queue=None):
    """Of two dicts of name: (line, start). It tries every set of tasks to lift. A project's must be in `queue`."""
    names = [name for name in old if name in new and (queue is None or name in queue)]

    def clash(one, other):
        return old[one][0] == old[other][0] and (old[one][1] - old[other][1]) * (new[one][1] - new[other][1]) < 0

    stayers = [name for name in names if old[name][0] == new[name][0]]
    clashes = [pair for pair in combinations(stayers, 2) if clash(*pair)]
    for count in range(len(stayers) + 1):
        for lifted in map(set, combinations(stayers, count)):
            if all(lifted.intersection(pair) for pair in clashes):
                return len(names) - len(stayers) + count
    return None


def places(schedule):
    return {row.name: (getattr(row, "line", None), row.start) for row in schedule.tasks}


def tiny_plant(seed, has_links):
    """Six tasks. The old plan is a poor one of the first five."""
    rng = random.Random(seed)
    tasks = [
        swo.Task(
            f"t{number}",
            {line: rng.randint(1, 5) for line in rng.sample("AB", rng.choice([1, 2, 2]))},
            family=rng.choice("xy"),
            release=rng.choice([0, 0, 4]),
            due=rng.randint(3, 14),
            weight=rng.randint(1, 4),
            predecessors=[f"t{rng.randrange(number)}"] if has_links and number and rng.random() < 0.5 else None,
        )
        for number in range(6)
    ]
    setups = {"x": {"y": rng.randint(0, 3)}, "y": {"x": rng.randint(0, 3)}}
    runs = _plant_runs(setups, tasks[:5], [rng.choice(list(task.durations)) for task in tasks[:5]], {}, 0, {})
    return swo.SchedulingProblem(["A", "B"], tasks, setups), _schedule(runs), rng.randint(0, 3)


def plant_plans(plant, old, now):
    """Yields the cost and the places of each."""
    by_name, past, begun = {task.name: task for task in plant.tasks}, {}, {}
    for row in old.tasks:
        if row.start < now:
            past[row.name] = row[1:]
        else:
            begun.setdefault(row.line, by_name[row.name].family)
    for order in permutations(task for task in plant.tasks if task.name not in past):
        for lines in product(*(task.durations for task in order)):
            if runs := _plant_runs(plant.setups, order, lines, past, now, begun, by_name):
                cost = sum(by_name[name].weight * max(0, end - by_name[name].due) for name, (_, _, end) in runs.items())
                for line in "AB":
                    families = [by_name[name].family for name in runs if runs[name][0] == line]
                    cost += sum(plant.setups[one].get(other, 0) for one, other in pairwise(families))
                yield cost, {name: run[:2] for name, run in runs.items()}


def _plant_runs(setups, order, lines, past, now, begun, by_name=None):
    runs, lasts = dict(past), {line: (by_name[name].family, end) for name, (line, _, end) in past.items()}
    for task, line in zip(order, lines, strict=True):
        if not runs.keys() >= set(task.predecessors or ()):
            return None
        family, free = lasts.get(line, (None, 0))
        free = free if begun.get(line) == task.family else max(free, now)
        ends = (runs[name][2] for name in task.predecessors or ())
        start = max(now, task.release, free + setups.get(family, {}).get(task.family, 0), *ends)
        runs[task.name], lasts[line] = (
            (line, start, start + task.durations[line]),
            (task.family, start + task.durations[line]),
        )
    return runs


def tiny_project(seed):
    rng = random.Random(seed)
    tasks = [
        swo.ProjectTask(
            f"t{number}",
            rng.randint(1, 4),
            demands={"crew": rng.choice([0, 1, 1, 2, 2, 3])},
            due=rng.randint(2, 10),
            weight=rng.randint(1, 4),
            predecessors=[f"t{rng.randrange(number)}"] if number and rng.random() < 0.3 else None,
        )
        for number in range(6)
    ]
    runs = _project_runs(tasks[:5], {}, 0)
    old = swo.ProjectSchedule(tuple(swo.TimedTask(task.name, start, end) for task, start, end in runs.values()))
    return swo.ProjectProblem({"crew": 3}, tasks), old, rng.randint(0, 1)


def project_plans(project, old, now):
    """Any plan's tasks, taken in the order of their starts, can start no later if none may overtake another."""
    by_name = {task.name: task for task in project.tasks}
    past = {name: (by_name[name], start, end) for name, start, end in old.tasks if start < now}
    for order in permutations(task for task in project.tasks if task.name not in past):
        if runs := _project_runs(order, past, now):
            cost = sum(task.weight * max(0, end - task.due) for task, _, end in runs.values())
            yield cost, {name: (None, start) for name, (_, start, _) in runs.items()}


def _project_runs(order, past, now):
    runs = dict(past)
    for task in order:
        if not runs.keys() >= set(task.predecessors or ()):
            return None
        now = max([now, *(runs[name][2] for name in task.predecessors or ())])
        while task.demands["crew"] + sum(each.demands["crew"] for each, _, end in runs.values() if end > now) > 3:
            now += 1
        runs[task.name] = task, now, now + task.duration
    return runs


def _schedule(runs):
    return swo.Schedule(tuple(swo.ScheduledTask(name, *run) for name, run in runs.items()))
