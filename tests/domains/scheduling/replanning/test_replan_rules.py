"""What stays in a replan, what the floor reports, and the files that hold it."""

import json
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from datetime import datetime, timedelta

import pandas as pd
import pytest
from samples import ROOT, plan
from tiny_replans import places

import swo
from swo import Line, ProjectProblem, ProjectTask, SchedulingProblem, Task

QUICK = {"iterations": 3}
OLD = plan(("A", "L", 0, 10), ("B", "L", 10, 20), ("C", "L", 20, 30), ("D", "M", 0, 30))


def plant(*more, lines=("L", "M"), **options):
    tasks = [Task(name, duration=10, due=10 * place) for place, name in enumerate("ABC", 1)]
    return SchedulingProblem(lines, [*tasks, Task("D", duration=30, due=30), *more], **options)


def table(**reports):
    rows = [{"task": name, "line": "L", "duration": 10, "due": 10 * place} for place, name in enumerate("ABC", 1)]
    rows.append({"task": "D", "line": "M", "duration": 30, "due": 30})
    blank = dict.fromkeys(["status", "actual start", "actual end", "remaining"], "")
    return SchedulingProblem.from_tables([row | blank | reports.get(row["task"], {}) for row in rows])


def spans(result):
    return {row.name: row[-2:] for row in result.solution.tasks}


def test_nothing_changes_if_nothing_has():
    result = swo.replan(plant(), OLD, now=5, **QUICK)
    assert (result.changes, result.moves, result.status, result.now) == ((), 0, "optimal", 5)


def test_all_tasks_may_have_gone():
    result = swo.replan(SchedulingProblem(["L"]), OLD, now=50)
    assert [each.change for each in result.changes] == ["removed"] * 4


def test_a_rush_order_waits_for_the_past_and_the_frozen():
    rushed = plant(Task("R", {"L": 5}, due=0, weight=9))
    assert spans(swo.replan(rushed, OLD, max_moves=0, **QUICK))["R"] == (0, 5)
    assert spans(swo.replan(rushed, OLD, now=5, max_moves=0, **QUICK))["R"] == (10, 15)
    result = swo.replan(rushed, OLD, now=5, freeze=6, **QUICK)
    assert result.changes == (("R", "added", None, "L", None, 20, None, 25), ("C", "retimed", "L", "L", 20, 25, 30, 35))


@pytest.mark.parametrize(("family", "start"), [("y", 16), ("z", 20)])
def test_only_the_setup_that_has_begun_starts_before_now(family, start):
    tasks = [Task("A", duration=10, family="x"), Task("B", duration=9, family="y")]
    problem = SchedulingProblem(["L"], [*tasks, Task("R", duration=1, family=family, due=0)], {"x": {"y": 6, "z": 6}})
    assert spans(swo.replan(problem, plan(("A", "L", 0, 10), ("B", "L", 16, 25)), now=14, **QUICK))["R"][0] == start


def test_a_frozen_task_gives_way_only_if_it_has_to():
    broken = plant(lines=[Line("L", breaks=[(10, 15)]), "M"])
    with pytest.warns(swo.InputWarning, match="^'B' was frozen, but cannot keep its line and start"):
        assert spans(swo.replan(broken, OLD, now=5, freeze=20, **QUICK))["C"] == (20, 30)
    with pytest.warns(swo.InputWarning, match="^'B' and 'C' were frozen"):
        assert swo.replan(broken, OLD, now=5, freeze=20, max_moves=0, **QUICK).moves == 0


def test_a_line_that_has_gone_keeps_its_past_and_forces_moves():
    problem = plant(lines=["M"])
    with pytest.warns(swo.InputWarning) as caught:
        result = swo.replan(problem, OLD, now=10, max_moves=1, **QUICK)
    assert [str(each.message) for each in caught] == [
        "what has begun stays, though the problem no longer allows it: A cannot run on L",
        "max_moves is 1, but the plant forces more: the new plan has 2 moves",
    ]
    assert places(result.solution) == {"A": ("L", 0), "D": ("M", 0), "B": ("M", 30), "C": ("M", 40)}
    with pytest.warns(swo.InputWarning, match="taken as a fact, though it breaks a rule: A cannot run on L$"):
        assert swo.check(problem, result) == swo.Check(True, 40)
    assert result.objective == 40


def test_a_task_that_has_begun_pauses_over_a_breakdown():
    with pytest.warns(swo.InputWarning, match="'A' cannot pause, but has begun"):
        result = swo.replan(plant(lines=[Line("L", breaks=[(5, 8)]), "M"]), OLD, now=5, max_moves=0, **QUICK)
    assert (spans(result)["A"], spans(result)["B"]) == ((0, 13), (13, 23))


@pytest.mark.parametrize(
    ("report", "a", "b", "warning"),
    [
        ({"status": "Done", "actual end": 8}, (0, 8), (10, 20), None),
        ({"actual start": 1, "actual end": 9}, (1, 9), (10, 20), None),
        ({"status": "in progress", "remaining": 4}, (0, 16), (16, 26), "'B' cannot have started as planned"),
        ({"remaining": 4}, (0, 16), (16, 26), "'B' cannot have started as planned"),
        ({"status": "running"}, (0, 12), (12, 22), "'A' should have ended by now|'B' cannot have"),
    ],
)
def test_the_floors_word_beats_the_plans(report, a, b, warning, recwarn):
    problem = table(A=report)
    result = swo.replan(problem, OLD, now=12, max_moves=0, **QUICK)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "what is marked as begun")
        assert (spans(result)["A"], spans(result)["B"], swo.check(problem, result).valid) == (a, b, True)
    assert len(recwarn) == (warning.count("|") + 1 if warning else 0)
    assert all(any(part in str(each.message) for part in warning.split("|")) for each in recwarn)


def test_a_task_that_has_not_started_is_planned_again():
    result = swo.replan(table(A={"status": "done"}, B={"status": "not started"}), OLD, now=12, **QUICK)
    assert spans(result)["B"] == (12, 22)


@pytest.mark.parametrize(
    ("report", "now", "message"),
    [
        ({"status": "done"}, None, "give now"),
        ({"actual end": 13}, 12, "task 'A': its actual end of 13 is later than now, 12"),
        (
            {"status": "running", "actual end": 3},
            12,
            "row 0, column 'actual end': actual end is given, but the task is",
        ),
        ({"actual start": 5, "actual end": 3}, 12, "task 'A': its actual end is before its actual start"),
        ({"actual start": "soon"}, 12, "actual start is 'soon'"),
    ],
)
def test_a_report_that_cannot_be_is_refused_only_by_replan(report, now, message):
    with pytest.raises(swo.InputError, match=message):
        swo.replan(table(A=report), OLD, now=now)
    with pytest.warns(swo.InputWarning, match="solve plans each in full"):
        assert swo.solve(table(A=report), **QUICK).objective == 0


def test_an_order_that_is_done_has_all_its_steps_done():
    routings = [{"product": "P", "step": step, "line": line, "duration": 10} for step, line in enumerate("LM", 1)]
    orders = [{"order": name, "product": "P", "due": due, "actual end": ""} for name, due in (("X", 20), ("Y", 30))]
    old = swo.solve(SchedulingProblem.from_tables(orders, routings=routings))
    orders[0]["actual end"] = 24
    with pytest.warns(swo.InputWarning, match="'Y/2' cannot have started"):
        result = swo.replan(SchedulingProblem.from_tables(orders, routings=routings), old, now=25, **QUICK)
    assert (spans(result)["X/2"], spans(result)["Y/2"], result.objective) == ((10, 24), (25, 35), 9)


def test_a_project_counts_what_remains_in_working_time():
    rows = [
        {"task": "dig", "duration": "1 d", "after": "", "crew": 1},
        {"task": "lay", "duration": "1 d", "after": "dig"},
    ]
    friday, options = (
        datetime(2027, 3, 5, 8),
        {"shifts": "Mon-Fri 08:00-16:00", "resources": [{"resource": "crew", "capacity": 1}]},
    )
    old = swo.solve(ProjectProblem.from_tables(rows, start=friday, **options))
    rows[0] |= {"actual start": "2027-03-05 07:00", "remaining": "3 h"}
    project = ProjectProblem.from_tables(rows, start=friday, **options)
    result = swo.replan(project, old, now="2027-03-05 15:00", **QUICK)
    monday = friday + timedelta(days=3, hours=2)
    assert spans(result) == {"dig": (friday - timedelta(hours=1), monday), "lay": (monday, monday + timedelta(days=1))}
    with pytest.warns(swo.InputWarning, match="dig runs from"):
        assert swo.check(project, result).objective == result.objective == (4 * 24 + 2) * 60


def test_in_a_project_only_tasks_that_share_resources_can_move():
    tasks = [
        ProjectTask("a", 2, demands={"x": 1}),
        ProjectTask("b", 2, demands={"x": 1}),
        ProjectTask("c", 2, release=1),
    ]
    old = {"tasks": [{"name": name, "start": at, "end": at + 2} for name, at in zip("abc", (0, 2, 1), strict=True)]}
    project = ProjectProblem({"x": 1}, [replace(tasks[0], release=5), *tasks[1:]])
    results = [swo.replan(project, old, max_moves=cap, **QUICK) for cap in (0, 1)]
    assert [(each.objective, each.moves) for each in results] == [(9, 0), (7, 1)]


@pytest.mark.parametrize(
    ("previous", "options", "message"),
    [
        (
            plan(*((name, "L", 0, 1) for name in "AWXYZ")),
            {},
            "another problem: only 1 of its 5 names match the problem's 4",
        ),
        (plan(("A", "L", 0, 1), ("A", "M", 0, 1)), {}, "the previous plan: task 'A' has 2 rows"),
        (swo.ProjectSchedule(()), {}, "is a project's, but the problem is a plant"),
        (OLD, {"now": "2027-03-16 10:00"}, "now: .* is a date, but the problem has none"),
        (OLD, {"freeze": "a while"}, "freeze is 'a while'"),
        (OLD, {"max_moves": -1}, "max_moves is -1"),
        (OLD, {"initial": OLD}, "replan has no option 'initial'"),
    ],
)
def test_bad_input_is_named(previous, options, message):
    with pytest.raises(swo.InputError, match=message):
        swo.replan(plant(), previous, **options)


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx"])
def test_a_replan_is_saved_checked_and_planned_again(suffix, command, tmp_path):
    folder, first, second = ROOT / "examples/paint-shop", tmp_path / f"1.{suffix}", tmp_path / f"2.{suffix}"
    problem = swo.read(folder)
    swo.write(swo.solve(replace(problem, tasks=problem.tasks[1:]), **QUICK), first)
    flags = "--now", "2027-03-15 09:00", "--iterations", "3", "--workers", "1"
    status, output, errors = command("replan", folder, first, *flags, "--freeze", "1h", "--output", second, "--json")
    document = json.loads(output)
    assert (status, errors, document["version"], document["now"]) == (0, "", 2, "2027-03-15T09:00:00")
    assert [each["name"] for each in document["changes"] if each["change"] == "added"] == [problem.tasks[0].name]
    assert command("check", folder, second)[0] == 0
    assert json.loads(command("replan", folder, second, *flags, "--max-moves", "0", "--json")[1])["changes"] == []
    assert "give a now that is no earlier" in command("replan", folder, second)[2]


def test_the_result_file_keeps_the_changes_and_what_has_begun(tmp_path):
    problem = table(A={"actual start": 1, "actual end": 4})
    result = swo.replan(problem, pd.DataFrame(OLD["tasks"]), now=5, **QUICK)
    swo.write(result, tmp_path / "plan.json")
    stored = swo.read(tmp_path / "plan.json")
    assert (stored.changes, stored.now, len(stored.changes)) == (result.changes, 5, 3)
    with pytest.warns(swo.InputWarning, match="A runs 1-4, but takes 10"):
        assert swo.check(problem, stored)
    assert not swo.check(problem, swo.Schedule(stored.solution.tasks))
    with pytest.warns(swo.InputWarning, match="initial"):
        assert swo.solve(plant(), initial=stored, **QUICK).solution.by_line()["L"][0].end == 10


def test_an_executor_keeps_the_cap():
    with ProcessPoolExecutor(1) as pool:
        result = swo.replan(plant(Task("R", {"L": 5}, due=0)), OLD, now=5, max_moves=0, executor=pool, **QUICK)
    assert (result.moves, spans(result)["R"]) == (0, (10, 15))
