"""Slow, obvious forms of the scheduler's steps. Times are whole, and the clock ticks through them one by one."""

from itertools import pairwise, product
from math import inf


def setup_of(problem, line, before, after):
    """Time and cost, by family; None if the pair is forbidden."""
    if before is None:
        return 0, 0
    time = problem.setups_on(line).get(before, {}).get(after, 0)
    cost = time if problem.setup_costs is None else problem.setup_costs.get(before, {}).get(after, 0)
    return None if None in (time, cost) else (time, cost)


def is_down(line, tick):
    return any(start <= tick < end for start, end in line.breaks)


def after_work(line, time, work):
    while work and line.breaks:
        work -= not is_down(line, time)
        time += 1
    return time + work


def can_start(line, task, time, duration):
    if duration == 0:
        return not (is_down(line, time - 1) and is_down(line, time))
    return not line.breaks or not any(is_down(line, time + tick) for tick in range(1 if task.resumable else duration))


def run_next(problem, line, family, free, task):
    """The task's end and cost, or None if it breaks a rule there."""
    setup, duration = setup_of(problem, line, family, task.family), problem.durations_of(task).get(line.name)
    fixed = task.fixed or {"line": line.name}
    if setup is None or duration is None or fixed["line"] != line.name:
        return None
    begins = max(free, line.available, 0 if problem.setup_before_release else task.release)
    start = max(after_work(line, begins, setup[0]), task.release, fixed.get("start", 0))
    while not can_start(line, task, start, duration):
        start += 1
    end = after_work(line, start, duration)
    if start != fixed.get("start", start) or (task.deadline is not None and end > task.deadline):
        return None
    late = 0 if task.due is None else max(0, end - task.due)
    terms = {"tardiness": late, "late_tasks": late > 0, "flow_time": end - task.release}
    cost = task.weight * sum(problem.objective[term] * amount for term, amount in terms.items())
    return end, cost + problem.objective["setup"] * setup[1] + (task.costs or {}).get(line.name, 0)


def line_cost(problem, line, tasks):
    family, end, total = line.initial_family, 0, 0
    for task in tasks:
        end, cost = run_next(problem, line, family, end, task) or (end, inf)
        family, total = task.family, total + cost
    return total


def outcomes(problem, line):
    """For each set of tasks, the ends that some valid order of them reaches, each with its least cost."""
    found = {}

    def extend(names, family, end, cost):
        ends = found.setdefault(names, {})
        ends[end] = min(cost, ends.get(end, inf))
        for task in problem.tasks:
            if task.name not in names and (step := run_next(problem, line, family, end, task)):
                extend(names | {task.name}, task.family, step[0], cost + step[1])

    extend(frozenset(), line.initial_family, 0, 0)
    return found


def optimum(problem):
    """By enumeration; None if no schedule is valid."""
    tables, best = [outcomes(problem, line) for line in problem.lines], inf
    for places in product(range(len(tables) + 1), repeat=len(problem.tasks)):
        groups = [
            [task for task, place in zip(problem.tasks, places, strict=True) if place == number]
            for number in range(len(tables) + 1)
        ]
        rejection = sum(inf if task.reject_cost is None else task.reject_cost for task in groups.pop())
        choices = [
            table.get(frozenset(task.name for task in group), {}).items()
            for table, group in zip(tables, groups, strict=True)
        ]
        for chosen in product(*choices) if rejection < best else ():
            makespan = problem.objective["makespan"] * max(end for end, _ in chosen)
            best = min(best, rejection + makespan + sum(cost for _, cost in chosen))
    return None if best == inf else best


def greedy_schedules(problem, tasks):
    """Every schedule that best insertion can give, whichever way its ties fall."""
    schedules = [[()] * len(problem.lines)]
    for task in tasks:
        grown = []
        for sequences in schedules:
            options = [
                [*sequences[:number], (*sequence[:place], task, *sequence[place:]), *sequences[number + 1 :]]
                for number, sequence in enumerate(sequences)
                for place in range(len(sequence) + 1)
            ]
            costs = [sum(map(line_cost, [problem] * len(option), problem.lines, option)) for option in options]
            grown += [option for option, cost in zip(options, costs, strict=True) if cost == min(costs)]
        schedules = grown
    return schedules


def blame_schedule(problem, schedule):
    """For a plant with only due dates and setups."""
    tasks = {task.name: task for task in problem.tasks}
    blame = dict.fromkeys(tasks, 0)
    for runs in schedule.by_line().values():
        for run in runs:
            task = tasks[run.name]
            if task.due is not None:
                soonest = task.release + min(problem.durations_of(task).values())
                excess = max(0, run.end - task.due) - max(0, soonest - task.due)
                blame[run.name] += problem.objective["tardiness"] * task.weight * excess
        for before, after in pairwise(tasks[run.name] for run in runs):
            least = min(problem.setups[other.family][after.family] for other in problem.tasks if other is not after)
            excess = problem.setups[before.family][after.family] - least
            for task in (before, after):
                blame[task.name] += problem.objective["setup"] * excess / 2
    return list(blame.values())
