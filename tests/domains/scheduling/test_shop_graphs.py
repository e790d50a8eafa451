"""The searches for shops in which every end is the longest path of a graph."""

import random
from dataclasses import replace
from itertools import permutations, product

import pytest

import swo
from swo import Job, SchedulingProblem, Task
from swo.running.options import Options
from swo.running.run import Run

FORMS = [
    ("makespan", "lines"),
    ("makespan", "workers"),
    ("makespan", "setups"),
    ("tardiness", "lines"),
    ("flow_time=1,late_tasks=9,makespan=2", "lines"),
]


def graph_shop(seed, size, objective, form, line_count=2):
    """With forks, joins, lags, releases and tasks that take no time."""
    rng, lines = random.Random(seed), [f"M{number}" for number in range(line_count)]
    jobs = [
        Job(f"J{number}", release=rng.choice([0, 0, 3]), due=rng.randint(2, 2 * size), weight=rng.randint(1, 3))
        for number in range(size // 2)
    ]
    tasks = []
    for number in range(size):
        modes = [{"line": line, "duration": rng.randint(0, 6)} for line in rng.sample(lines, rng.randint(1, 2))]
        for mode in modes if form == "workers" else ():
            mode["demands"] = {rng.choice("VW"): rng.randint(0, 1)}
        links = {task.name: rng.choice([0, 0, 2]) for task in rng.sample(tasks, min(number, rng.randint(0, 2)))}
        job = jobs[number % len(jobs)].name
        tasks.append(Task(f"t{number}", modes=modes, job=job, predecessors=links, family=rng.choice("xy")))
    setups = {"x": {"y": 3}, "y": {"x": 1}} if form == "setups" else None
    lines = [swo.Line(line, initial_family="x") for line in lines]
    return SchedulingProblem(lines, tasks, setups, jobs=jobs, resources={"V": 1, "W": 1}, objective=objective)


def cost_of(shop, order, modes):
    """If each task in turn starts as soon as it can. None if one comes before a predecessor."""
    jobs, ends, free, families = {job.name: job for job in shop.jobs}, {}, {}, {}
    for task, mode in zip(order, modes, strict=True):
        if not ends.keys() >= set(task.predecessors or ()):
            return None
        line, workers = (
            mode["line"],
            [name for name, held in mode.get("demands", {}).items() if held * mode["duration"]],
        )
        waits = [ends[name] + lag for name, lag in (task.predecessors or {}).items()]
        waits += [free.get(line, 0) + shop.setups.get(families.get(line, "x"), {}).get(task.family, 0)]
        ends[task.name] = (
            max(jobs[task.job].release, *waits, *(free.get(name, 0) for name in workers)) + mode["duration"]
        )
        free, families[line] = free | dict.fromkeys([line, *workers], ends[task.name]), task.family
    rates = shop.objective
    cost = rates["makespan"] * max(ends.values())
    for job in shop.jobs:
        end = max(ends[task.name] for task in order if task.job == job.name)
        late = rates["tardiness"] * max(0, end - job.due) + rates["late_tasks"] * (end > job.due)
        cost += job.weight * (late + rates["flow_time"] * (end - job.release))
    return cost


@pytest.mark.parametrize(("objective", "form"), FORMS)
def test_tiny_graphs_agree_with_trying_every_order_and_way(objective, form):
    for seed in range(12):
        shop = graph_shop(seed, 5, objective, form)
        costs = (
            cost_of(shop, order, modes)
            for order in permutations(shop.tasks)
            for modes in product(*(task.modes for task in order))
        )
        result = swo.solve(shop, iterations=4)
        assert result.lower_bound <= result.objective == min(cost for cost in costs if cost is not None), seed


@pytest.mark.parametrize(("objective", "form"), FORMS)
def test_larger_graphs_repeat_exactly_and_never_lose_what_they_start_from(objective, form):
    shop = graph_shop(0, 60, objective, form, line_count=5)
    one, two = (swo.solve(shop, iterations=10) for _ in range(2))
    assert (one.solution, one.violations) == (two.solution, ())
    assert one.objective < swo.solve(shop, method="paper", iterations=10).objective
    assert swo.solve(shop, initial=one, iterations=2, seed=1, workers=2).objective <= one.objective


@pytest.mark.parametrize(("objective", "form"), FORMS)
def test_a_population_grows_from_a_given_schedule(objective, form):
    shop = graph_shop(27, 120, objective, form, line_count=4)
    first = swo.solve(shop, method="paper", iterations=1)
    assert swo.solve(shop, initial=first, iterations=10).objective < first.objective


def test_a_very_large_shop_is_doubled_back_and_searched_in_windows():
    shop = graph_shop(0, 2600, "makespan", "lines", line_count=30)
    first = swo.solve(shop, method="paper", iterations=1)
    doubled = swo.solve(shop, iterations=8)
    windowed = swo.solve(shop, iterations=8, initial=first)
    assert not doubled.violations + windowed.violations
    assert max(doubled.objective, windowed.objective) < first.objective


def test_a_very_large_shop_goes_on_from_the_best_of_another_search():
    shop = graph_shop(0, 2600, "makespan", "lines", line_count=30)
    leader, follower = (Run(shop, Options(iterations=count, seed=count)) for count in (12, 1))
    domain, best = leader._searches[0].domain, leader.finish().objective
    follower._searches[0].welcome(domain.kept_solution())
    result = follower.finish()
    assert result.objective <= best < swo.solve(shop, iterations=1).objective
    assert not result.violations


def test_a_shop_is_limited_by_its_ways_and_not_by_tasks_times_lines():
    lines = [f"M{number}" for number in range(2000)]
    tasks = [Task(str(number), {lines[number % 2000]: 1}, job="J") for number in range(10_001)]
    assert swo.solve(SchedulingProblem(lines, tasks, jobs=[Job("J")]), iterations=1).objective == 6


def test_a_flow_shop_with_setups_is_no_worse_than_the_best_order_of_its_jobs():
    rng = random.Random(0)
    routes = {
        job: [Task(line, modes=[{"line": line, "duration": rng.randint(1, 9)}], family=job) for line in "ABC"]
        for job in "uvwxyz"
    }
    setups = {one: {other: rng.randint(0, 9) for other in routes} for one in routes}
    lines = [swo.Line(line, initial_family="x") for line in "ABC"]
    shop = SchedulingProblem(lines, setups=setups, jobs=[Job(job, route, due=0) for job, route in routes.items()])
    shop = replace(shop, objective="makespan")
    orders = ([task for job in jobs for task in shop.tasks if task.job == job] for jobs in permutations(routes))
    assert swo.solve(shop, iterations=4).objective <= min(
        cost_of(shop, each, [task.modes[0] for task in each]) for each in orders
    )


@pytest.mark.parametrize("seed", range(6))
def test_a_job_shop_with_a_crew_is_searched_as_a_project_and_no_worse_for_it(seed):
    rng = random.Random(seed)
    routes = [
        [Task(line, {line: rng.randint(1, 9) / 2}, demands={"crew": 0.5}) for line in rng.sample("ABCD", 3)]
        for _ in range(4)
    ]
    jobs = [Job(f"J{number}", route, release=rng.choice([0, seed])) for number, route in enumerate(routes)]
    shop = SchedulingProblem([*"ABCD"], jobs=jobs, resources={"crew": 1})
    result = swo.solve(shop, iterations=6)
    # A deadline that never binds leaves the shop to the general search.
    general = swo.solve(replace(shop, jobs=[replace(job, deadline=999) for job in shop.jobs]), iterations=30)
    assert (result.violations, swo.check(shop, result).objective) == ((), result.objective)
    assert result.lower_bound <= result.objective <= general.objective
    assert swo.solve(shop, initial=result, iterations=4, workers=2).objective <= result.objective
