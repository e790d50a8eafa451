"""Jobs, links, resources and modes: the rules, the searches and the accounts of them."""

import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date, datetime
from itertools import pairwise, permutations, product

import pytest
from tiny_shops import least_cost, tiny_shop

import swo
from swo import Job, SchedulingProblem, Task


def doors():
    paint = [
        {"line": "Booth", "duration": 40, "demands": {"crew": 1}},
        {"line": "Booth", "duration": 25, "demands": {"crew": 2}},
        {"line": "Booth", "duration": 1, "demands": {"crew": 3}},
    ]
    steps = [Task("cut", {"Saw": 30}, demands={"crew": 1}), Task("paint", modes=paint, predecessors={"cut": 10})]
    jobs = [Job("Door", steps, due=60), Job("Gate", steps, due=100)]
    return SchedulingProblem(["Saw", "Booth"], jobs=jobs, resources={"crew": 2})


def job_shop(seed, jobs, machines, choices=1, shortest=1):
    rng, names = random.Random(seed), [f"M{number}" for number in range(machines)]

    def step(number, first):
        return Task(str(number), {line: rng.randint(shortest, 9) for line in [first, *rng.sample(names, choices - 1)]})

    routes = ([step(*each) for each in enumerate(rng.sample(names, machines))] for _ in range(jobs))
    return SchedulingProblem(names, jobs=[Job(f"J{number}", route) for number, route in enumerate(routes)])


def schedule(*rows, rejected=()):
    return {
        "tasks": [dict(zip(["name", "line", "start", "end", "mode"], row, strict=False)) for row in rows],
        "rejected": rejected,
    }


@pytest.mark.parametrize("seed", range(60))
def test_tiny_shops_that_mix_every_rule_agree_with_enumeration(seed):
    shop = tiny_shop(seed)
    least, result, plain = (
        least_cost(shop),
        swo.solve(shop, iterations=15),
        swo.solve(shop, method="paper", iterations=20),
    )
    assert bool(result.violations) == (least is None)
    if least is not None:
        assert result.lower_bound <= least == result.objective == sum(swo.explain(shop, result).by_term.values())
        assert plain.violations or plain.objective >= least
        assert swo.solve(shop, initial=result, iterations=1).objective == least


@pytest.mark.parametrize("seed", range(8))
def test_small_job_shops_agree_with_trying_every_order_on_every_line(seed):
    shop = job_shop(seed, 3, 3, shortest=0)
    on_lines = [[task for task in shop.tasks if line.name in task.durations] for line in shop.lines]
    makespans = []
    for orders in product(*map(permutations, on_lines)):
        behind = {after.name: [before.name] for order in orders for before, after in pairwise(order)}
        ends = {}
        for task in shop.tasks * 9:
            awaited = [*(task.predecessors or ()), *behind.get(task.name, ())]
            if all(name in ends for name in awaited):
                ends[task.name] = max(map(ends.get, awaited), default=0) + sum(task.durations.values())
        makespans += [max(ends.values())] if len(ends) == 9 else []
    result = swo.solve(shop, iterations=30)
    assert result.lower_bound <= min(makespans) == result.objective


@pytest.mark.parametrize(("choices", "shortest"), [(1, 0), (1, 1), (3, 0), (3, 1)])
def test_tabu_search_repeats_exactly_and_is_no_worse_than_the_plain_cycle(choices, shortest):
    shop = job_shop(1, 8, 8, choices, shortest)
    one, two = (swo.solve(shop, iterations=30) for _ in range(2))
    assert one.solution == two.solution
    assert not one.violations
    assert one.objective <= swo.solve(shop, method="paper", iterations=30).objective


@pytest.mark.parametrize("objective", ["makespan", "flow_time"])
def test_shops_run_on_threads_and_on_an_executor(objective):
    shop = replace(job_shop(2, 8, 8, 2), objective=objective)
    first = swo.solve(shop, method="paper", iterations=1).objective
    assert swo.solve(shop, workers=2, iterations=40).objective < first
    with ThreadPoolExecutor(2) as pool:
        assert swo.solve(shop, workers=2, executor=pool, iterations=40).objective < first


def test_the_one_machine_bound_proves_an_optimum():
    jobs = [Job(name, [Task("a", {name: 2}), Task("b", {"Oven": 5}), Task("c", {name: 3})]) for name in "XYZ"]
    result = swo.solve(SchedulingProblem([*"XYZ", "Oven"], jobs=jobs), iterations=5)
    assert (result.status, result.objective) == ("optimal", 20)


def test_a_mode_is_chosen_and_rows_unpack_as_before():
    result = swo.solve(doors(), iterations=20)
    rows = {row.name: row for row in pickle.loads(pickle.dumps(result.solution.tasks))}
    assert result.objective == 25
    assert (tuple(rows["Door/paint"]), rows["Door/paint"].mode) == (("Door/paint", "Booth", 40, 80), 0)
    assert (rows["Gate/paint"].mode, rows["Gate/cut"].mode) == (1, None)


def test_explain_names_the_step_and_what_it_waited_for():
    rows = [("Door/cut", "Saw", 0, 30), ("Gate/cut", "Saw", 30, 60), ("Door/paint", "Booth", 60, 85)]
    why = swo.explain(doors(), schedule(*rows, ("Gate/paint", "Booth", 85, 110)))
    assert [(late.name, late.lateness, late.unavoidable, late.delays) for late in why.late] == [
        ("Door", 25, 5, {"crew": 20}),
        ("Gate", 10, 0, {"Saw": 30, "Booth": 15}),
    ]
    assert "20 for crew at Door/paint, behind Gate/cut" in why.late[0].reason
    assert why.critical_chain == ("Door/cut", "Gate/cut", "Door/paint", "Gate/paint")


def test_the_chart_has_a_lane_for_each_job_and_the_report_opens(tmp_path):
    result = swo.solve(doors(), iterations=5)
    swo.write_report(doors(), result, tmp_path / "shop.html")
    assert "Door/paint" in (tmp_path / "shop.html").read_text()
    figure = pytest.importorskip("matplotlib.figure").Figure()
    axes = swo.plot.gantt(doors(), result, figure.add_subplot(), by="job")
    assert {label.get_text() for label in axes.get_yticklabels()} == {"Door", "Gate"}


@pytest.mark.parametrize(
    ("rows", "rejected", "fault"),
    [
        (
            [("a", "A", 2, 5), ("b", "B", 2, 4)],
            (),
            "b starts at 2, but its predecessor a starts at 2, and the lag is 1",
        ),
        ([("a", "A", 1, 4), ("b", "B", 4, 6)], (), "a starts at 1, before its release at 2"),
        ([("a", "A", 2, 5), ("b", "B", 3, 5)], (), "crew has a capacity of 1 from 3 to 5, but 2 is in use by a, b"),
        ([("a", "A", 2, 5), ("b", "B", 8, 10)], (), "job J ends at 10 and misses its deadline of 9 by 1"),
        ([("a", "A", 2, 5), ("b", "B", 5, 7, 1)], (), "do not single out one of its modes"),
        ([("a", "A", 2, 5)], ("b",), "b is rejected, but other tasks of job J run"),
        ([("b", "B", 5, 7)], ("a",), "b runs, but its predecessor a is rejected"),
    ],
)
def test_the_checker_names_each_broken_rule(rows, rejected, fault):
    modes, link = [{"line": "B", "duration": 2, "demands": {"crew": 1}}], {"a": {"type": "SS", "lag": 1}}
    tasks = [Task("a", {"A": 3}, job="J", demands={"crew": 1}), Task("b", modes=modes, job="J", predecessors=link)]
    jobs = [Job("J", release=2, deadline=9, reject_cost=50)]
    shop = SchedulingProblem(["A", "B"], tasks, jobs=jobs, resources={"crew": 1})
    assert swo.check(shop, schedule(("a", "A", 2, 5), ("b", "B", 5, 7)))
    assert any(fault in each for each in swo.check(shop, schedule(*rows, rejected=rejected)).violations)


def test_a_crew_works_its_own_shifts_and_nothing_runs_on_a_holiday():
    steps = [Task("cut", {"Saw": "3 h"}, demands={"crew": 1}), Task("dry", {"Saw": "10 h"}, resumable=True)]
    shop = SchedulingProblem(
        ["Saw"],
        jobs=[Job("Door", steps)],
        resources={"crew": {"capacity": 1, "shifts": "Mon-Fri 12:00-16:00"}},
        shifts="Mon-Fri 08:00-16:00",
        holidays=[date(2027, 3, 16)],
        start=datetime(2027, 3, 15),
    )
    cut, dry = swo.solve(shop, iterations=3).solution.tasks
    assert (cut.start, dry.end) == (datetime(2027, 3, 15, 12), datetime(2027, 3, 18, 9))
    early = cut._replace(start=datetime(2027, 3, 15, 8), end=datetime(2027, 3, 15, 11))
    assert "crew has a capacity of 0" in swo.check(shop, swo.Schedule((early, dry))).violations[0]


def test_a_deadline_that_the_links_rule_out_is_proven():
    job = Job("J", [Task("a", duration=4), Task("b", duration=4)], deadline=7)
    result = swo.solve(SchedulingProblem(["A", "B"], jobs=[job]))
    assert (result.status, result.reason) == ("infeasible", "job 'J' cannot end before 8, but its deadline is 7")


@pytest.mark.parametrize(
    ("fields", "more", "message"),
    [
        ({"predecessors": ["b"]}, {}, "cycle: 'a' -> 'b' -> 'a'"),
        ({"predecessors": ["bb"]}, {}, "unknown predecessor 'bb'; did you mean 'b'"),
        ({"job": "Dor"}, {"jobs": [Job("Door")]}, "unknown job 'Dor'; did you mean 'Door'"),
        ({"demands": {"crow": 1}}, {"resources": {"crew": 1}}, "unknown resource 'crow'; did you mean 'crew'"),
        ({}, {"jobs": [Job("Door")]}, "job 'Door' has no tasks"),
        ({"predecessors": {"c": {"max_lag": 3}}}, {}, "does not offer maximal lags"),
        (
            {"duration": None, "modes": [{"line": "A", "duration": 1, "demands": {"crew": 2}}]},
            {"resources": {"crew": 1}},
            "task 'a' has no mode that it may use",
        ),
    ],
)
def test_bad_shops_are_refused_by_name(fields, more, message):
    with pytest.raises(swo.InputError, match=message):
        SchedulingProblem(
            ["A"], [Task("a", **{"duration": 1} | fields), Task("b", duration=1, predecessors=["a"])], **more
        )


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("width", [1, 2])
def test_a_flow_shop_is_no_worse_than_the_best_order_of_its_jobs(seed, width):
    rng, stages = random.Random(seed), [[f"S{stage}.{line}" for line in range(width)] for stage in range(4)]
    times = [[rng.randint(0, 20) for _ in stages] for _ in range(6)]

    def makespan(order):
        free = [[0] * width for _ in stages]
        for job in order:
            end = 0
            for lines, time in zip(free, job, strict=True):
                lines.sort()
                end = lines[0] = max(end, lines[0]) + time
        return max(free[-1])

    routes = (
        [Task(lines[0], dict.fromkeys(lines, time)) for lines, time in zip(stages, job, strict=True)] for job in times
    )
    jobs = [Job(f"J{number}", route) for number, route in enumerate(routes)]
    result = swo.solve(SchedulingProblem([line for lines in stages for line in lines], jobs=jobs), iterations=30)
    assert not result.violations
    assert result.lower_bound <= result.objective <= min(map(makespan, permutations(times)))
