"""The explanation of earliness, of idle time and of tasks that had no room."""

from dataclasses import replace

import pytest
import tiny_plants
import tiny_shops
from format_samples import MULTI_MODE

import swo

pytestmark = pytest.mark.filterwarnings("ignore:there are early weights")
JUST_IN_TIME = {"tardiness": 1, "earliness": 1}


def explained(tasks, starts, line="L", **more):
    problem = swo.SchedulingProblem([line], tasks, **{"objective": JUST_IN_TIME} | more)
    runs = [
        (task.name, "L", starts[task.name], starts[task.name] + task.duration) for task in tasks if task.name in starts
    ]
    rejected = tuple(task.name for task in tasks if task.name not in starts)
    why = swo.explain(problem, swo.Schedule(tuple(swo.ScheduledTask(*run) for run in runs), rejected))
    assert not why.violations
    return why


@pytest.mark.parametrize(
    ("fields", "unavoidable", "words"),
    [
        ({"windows": [(0, 10)]}, 10, "It is 10 early in any schedule. It ends as its window closes."),
        ({"windows": [(0, 10), (30, 40)]}, 0, "It ends as its window closes."),
        ({"deadline": 10}, 10, "It ends at its deadline."),
        ({"fixed": {"line": "L", "start": 5}}, 10, "It has a fixed start."),
        ({}, 0, "Nothing keeps it from ending later."),
    ],
)
def test_what_keeps_a_task_early(fields, unavoidable, words):
    (early,) = explained([swo.Task("A", duration=5, due=20, **fields)], {"A": 5}).early
    assert (early.earliness, early.unavoidable) == (10, unavoidable)
    assert early.reason.endswith(words)


def test_a_run_of_tasks_is_followed_to_what_holds_it():
    why = explained([swo.Task(name, duration=5, due=20) for name in "ABC"], {"A": 5, "B": 10, "C": 15})
    assert why.by_term == {"earliness": 15}
    assert why.early[0].reason == "B follows directly on L, and further on C could only move past its due date."
    assert why.idle[0].reason == "It stood idle for 5 on purpose, to end nearer the due date, 20."


def test_a_break_keeps_a_task_early():
    why = explained([swo.Task("A", duration=5, due=12)], {"A": 5}, swo.Line("L", breaks=[(10, 30)]))
    assert why.early[0].reason == "It ends as a break on L begins."


@pytest.mark.parametrize("jobs", [[], [swo.Job("J")]], ids=["plant", "shop"])
def test_a_late_task_waits_for_its_window(jobs):
    task = swo.Task("A", duration=5, due=8, windows=[(0, 3), (10, 20)], job="J" if jobs else None)
    why = explained([task], {"A": 10}, jobs=jobs)
    assert why.late[0].delays == {"windows": 10}
    assert why.late[0].unavoidable == 7
    assert why.idle[0].reason == "It waited 10 for a window, until 10."


def test_an_early_job_is_held_by_a_successor_of_its_last_task():
    tasks = [swo.Task("A", duration=5, job="J"), swo.Task("B", duration=5, predecessors={"A": 2}, deadline=12)]
    why = explained(tasks, {"A": 0, "B": 7}, jobs=[swo.Job("J", due=9)])
    assert why.early[0][:5] == ("J", "L", 4, 0, ("B",))
    assert why.early[0].reason == "B waits for it, and ends at its deadline."


@pytest.mark.parametrize(
    ("windows", "words"),
    [
        ([], "It has no window on any line that can run it."),
        ([(0, 4)], "There is no room in its windows, even with no other task in its way."),
        ([(2, 12)], "There is no room in its windows beside A."),
        ([(2, 15)], "L is free for it from 10, but setups or costs may speak against that."),
    ],
)
def test_the_room_for_a_rejected_task(windows, words):
    why = explained([swo.Task("A", duration=5), swo.Task("B", duration=5, windows=windows, reject_cost=1)], {"A": 5})
    assert why.rejection_reasons == {"B": words}
    assert f"B. {words}" in str(why)


@pytest.mark.parametrize("make", [tiny_plants.tiny_plant, tiny_shops.timed_shop])
def test_what_is_called_unavoidable_is_so_in_other_schedules_too(make):
    compared = 0
    for problem in map(make, range(12)):
        others = [replace(problem, objective=term) for term in ("tardiness", "earliness")]
        results = [swo.solve(each, method="paper", iterations=1) for each in (problem, *others)]
        whys = [swo.explain(problem, each.solution) for each in results if swo.check(problem, each.solution)]
        for one in whys:
            assert all(one.unavoidable <= other.objective for other in whys)
            for other, part in ((other, part) for other in whys for part in ("late", "early")):
                amounts = {task.name: task[2] for task in getattr(other, part)}
                certain = [task for task in getattr(one, part) if task.unavoidable and not other.rejected]
                assert all(amounts[task.name] >= task.unavoidable for task in certain)
                compared += len(certain)
    assert compared


def test_the_report_has_the_reasons_and_the_budgets(saved, tmp_path):
    tasks = [swo.Task("A", duration=5, due=20, windows=[(3, 10)]), swo.Task("B", duration=5, windows=[], reject_cost=1)]
    pages = {
        "Early tasks.*window closes.*for a window.*no window": swo.SchedulingProblem(
            ["L"], tasks, objective="earliness"
        ),
        "Budgets.*N1": swo.read(saved("a.mm", MULTI_MODE)),
    }
    for pattern, problem in pages.items():
        swo.write_report(problem, swo.solve(problem, iterations=2), tmp_path / "report.html")
        page = (tmp_path / "report.html").read_text(encoding="utf-8")
        assert all(words in page for words in pattern.split(".*"))
