"""Other schedulers, run on the same plants."""

import json
import lzma
from collections import defaultdict
from itertools import permutations
from pathlib import Path

import pyjobshop
from ortools.sat.python import cp_model

import swo

# CP-SAT is given a forbidden pair as a setup this long.
FORBIDDEN_SETUP = 100_000


def cp_sat(problem: swo.SchedulingProblem, seconds: float) -> float | None:
    """OR-Tools CP-SAT on two workers, through PyJobShop. Returns the checked cost, if it found a schedule."""
    model = pyjobshop.Model()
    machines = {line.name: model.add_machine(name=line.name) for line in problem.lines}
    operations = {}
    for task in problem.tasks:
        job = model.add_job(weight=task.weight, release_date=task.release, due_date=task.due)
        operations[task.name] = model.add_task(job=job)
        for line, duration in problem.durations_of(task).items():
            model.add_mode(operations[task.name], machines[line], duration)
    for line, machine in machines.items():
        eligible = [task for task in problem.tasks if line in problem.durations_of(task)]
        for before in eligible:
            for after in eligible:
                setup = problem.setups.get(before.family, {}).get(after.family, 0)
                if before is not after and setup != 0:
                    pair = operations[before.name], operations[after.name]
                    model.add_setup_time(machine, *pair, FORBIDDEN_SETUP if setup is None else setup)
    model.set_objective(weight_total_tardiness=1, weight_total_setup_time=1)

    found = model.solve(time_limit=seconds, display=False, num_workers=2).best.tasks
    runs = (
        swo.ScheduledTask(task.name, problem.lines[run.resources[0]].name, run.start, run.end)
        for task, run in zip(problem.tasks, found, strict=False)
    )
    verdict = swo.check(problem, swo.Schedule(tuple(runs)))
    return verdict.objective if verdict.valid else None


def cp_sat_makespan(project: swo.ProjectProblem, seconds: float) -> float | None:
    """The same for a project with plain links, constant capacities, modes and budgets."""
    model = pyjobshop.Model()
    resources = {name: model.add_renewable(capacity) for name, capacity in project.resources.items()}
    resources |= {name: model.add_consumable(amount) for name, amount in project.budgets.items()}
    operations, ways = {task.name: model.add_task() for task in project.tasks}, []
    for task in project.tasks:
        for number, mode in enumerate(task.modes or [{"duration": task.duration, "demands": task.demands}]):
            demands = [(mode.get("demands") or {}).get(name, 0) for name in resources]
            if all(demand <= each.capacity for demand, each in zip(demands, resources.values(), strict=True)):
                model.add_mode(operations[task.name], list(resources.values()), mode["duration"], demands)
                ways.append({"name": task.name, "mode": number})
        for before in task.predecessors or ():
            model.add_end_before_start(operations[before], operations[task.name])
    found = model.solve(time_limit=seconds, display=False, num_workers=2).best.tasks
    return _checked(project, [ways[run.mode] | {"start": run.start, "end": run.end} for run in found])


def cp_sat_stages(shop: swo.SchedulingProblem, seconds: float) -> float | None:
    """The same for a hybrid flow shop. CP-SAT does far better if each stage is one resource with a capacity."""
    model = pyjobshop.Model()
    stages = {lines: model.add_renewable(len(lines)) for lines in {tuple(task.durations) for task in shop.tasks}}
    operations = {task.name: model.add_task() for task in shop.tasks}
    for task in shop.tasks:
        model.add_mode(operations[task.name], stages[tuple(task.durations)], max(task.durations.values()), 1)
        for before in task.predecessors or ():
            model.add_end_before_start(operations[before], operations[task.name])
    found = model.solve(time_limit=seconds, display=False, num_workers=2).best.tasks
    free, runs = {line.name: 0 for line in shop.lines}, []
    for task, run in sorted(zip(shop.tasks, found, strict=False), key=lambda pair: (pair[1].start, pair[1].end)):
        line = min(task.durations, key=free.get)
        free[line] = run.end
        runs.append({"name": task.name, "line": line, "start": run.start, "end": run.end})
    return _checked(shop, runs)


def cp_sat_passes(path: Path, seconds: float) -> int:
    """How many of afscn's tasks CP-SAT serves on two workers, with a station as one resource."""
    document, model = json.loads(lzma.decompress(path.read_bytes())), cp_model.CpModel()
    by_task, by_station = defaultdict(list), defaultdict(list)
    for task, station, opens, length, closes in document["Opportunities"]:
        by_task[task].append(is_used := model.new_bool_var(""))
        start = model.new_int_var(opens, closes - length, "")
        by_station[station].append(model.new_optional_fixed_size_interval_var(start, length, is_used, ""))
    for _, station, antennas in document["Stations"]:
        model.add_cumulative(by_station[station], [1] * len(by_station[station]), antennas)
    for choices in by_task.values():
        model.add_at_most_one(choices)
    model.maximize(sum(map(sum, by_task.values())))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 2
    solver.solve(model)
    return round(solver.objective_value)


def _checked(problem: swo.SchedulingProblem | swo.ProjectProblem, runs: list[dict]) -> float | None:
    verdict = swo.check(problem, {"tasks": runs})
    if runs and not verdict.valid:
        raise SystemExit(f"CP-SAT's schedule is invalid: {verdict.violations[0]}")
    return verdict.objective if runs else None


def cp_sat_shop(shop: swo.SchedulingProblem, seconds: float) -> float | None:
    """The same for a shop with plain links, capacities and setups."""
    model = pyjobshop.Model()
    machines = {line.name: model.add_machine(name=line.name) for line in shop.lines}
    crews = {name: model.add_renewable(capacity, name=name) for name, capacity in shop.resources.items()}
    jobs = {job.name: model.add_job(weight=job.weight, due_date=job.due, name=job.name) for job in shop.jobs}
    operations = {task.name: model.add_task(job=jobs.get(task.job), name=task.name) for task in shop.tasks}
    ways = []
    for task in shop.tasks:
        modes = task.modes or [{"line": line, "duration": time} for line, time in task.durations.items()]
        for number, mode in enumerate(modes):
            demands = mode.get("demands") or task.demands or {}
            held = [machines[mode["line"]], *map(crews.get, demands)]
            model.add_mode(operations[task.name], held, mode["duration"], [0, *demands.values()])
            ways.append({"name": task.name, "line": mode["line"], "mode": number})
        for before in task.predecessors or ():
            model.add_end_before_start(operations[before], operations[task.name])
    for line in shop.lines:
        table = shop.setups_on(line)
        eligible = [task for task in shop.tasks if line.name in shop.durations_of(task)] if table else []
        for one, other in permutations(eligible, 2):
            if setup := table[one.family][other.family]:
                model.add_setup_time(machines[line.name], operations[one.name], operations[other.name], setup)
    model.set_objective(weight_makespan=shop.objective["makespan"], weight_total_tardiness=shop.objective["tardiness"])
    found = model.solve(time_limit=seconds, display=False, num_workers=2).best.tasks
    return _checked(shop, [ways[run.mode] | {"start": run.start, "end": run.end} for run in found])
