"""The optional rules of a plant: in the model, in both methods and in the checker."""

from dataclasses import replace

import numpy as np
import plant_twins
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import plan, ruled_plant

import swo
from swo import Line, SchedulingProblem, Task

MAKESPAN = {"objective": {"makespan": 1}}
DOWN = Line("L", breaks=[(3, 5)])


@pytest.fixture(params=["auto", "paper"])
def solved(request):
    def solve(lines, *tasks, **settings):
        iterations = 3 if request.param == "auto" else 200
        return swo.solve(SchedulingProblem(lines, tasks, **settings), method=request.param, iterations=iterations)

    return solve


def times(result):
    return {run.name: (run.start, run.end) for run in result.solution.tasks}


def test_two_lines_share_the_work_evenly(solved):
    result = solved(["L", "M"], *(Task(number, duration=p) for number, p in enumerate([3, 3, 2, 2, 2])), **MAKESPAN)
    assert (result.objective, result.status) == (6, "optimal")


@pytest.mark.parametrize("setups", [{"x": {"y": 1}, "y": {"x": 5}}, np.array([[0, 1], [5, 0]])])
def test_setups_run_from_row_to_column(solved, setups):
    tasks = [Task(name, duration=2, family=family) for name, family in zip("ABCD", "xyxy", strict=True)]
    result = solved(["L"], *tasks, setups=setups, **MAKESPAN)
    assert (result.objective, result.solution.tasks[0].name in "AC") == (9, True)


def test_a_task_may_end_just_as_a_break_begins(solved):
    assert times(solved([DOWN], Task("A", duration=4), Task("B", duration=3), **MAKESPAN)) == {"B": (0, 3), "A": (5, 9)}


@pytest.mark.parametrize(("resumable", "span"), [(True, (0, 6)), (False, (5, 9))])
def test_only_a_resumable_task_pauses(solved, resumable, span):
    assert times(solved([DOWN], Task("A", duration=4, resumable=resumable))) == {"A": span}


def test_a_setup_pauses_over_a_break(solved):
    line = Line("L", available=1, initial_family="x", breaks=[(4, 5), (3, 4)])
    assert times(solved([line], Task("A", duration=1), setups={"x": {"A": 3}})) == {"A": (6, 7)}


def test_others_fit_around_a_fixed_task(solved):
    tasks = Task("A", duration=3, fixed={"line": "L", "start": 2}), Task("B", duration=3), Task("C", duration=2)
    assert times(solved(["L"], *tasks, **MAKESPAN)) == {"C": (0, 2), "A": (2, 5), "B": (5, 8)}


def test_a_deadline_that_cannot_hold_is_named_and_a_due_date_is_only_charged(solved):
    result = solved(["L"], *(Task(name, duration=3, deadline=5) for name in "AB"))
    last = result.solution.tasks[-1].name
    assert (result.status, result.stop) == ("infeasible", "infeasible")
    assert result.violations == (f"{last} ends at 6 and misses its deadline of 5 by 1",)
    assert result.reason == "A and B need 6 of work between 0 and 5, but there is only 5 on L"
    assert solved(["L"], *(Task(name, duration=3, due=5) for name in "AB")).objective == 1


@pytest.mark.parametrize(
    ("task", "reason"),
    [
        (Task("A", {"L": 4}, deadline=8), "A cannot end before 9, but its deadline is 8"),
        (Task("A", {"L": 1}, fixed={"line": "L", "start": 4}, resumable=True), "A cannot start on L at 4"),
        (Task("A", {"L": 1}, fixed="M"), "A is fixed to M, which cannot run it"),
    ],
)
def test_a_rule_that_cannot_hold_is_proven_so_unless_the_task_may_be_rejected(solved, task, reason):
    result = solved([DOWN, "M"], task)
    assert (result.status, result.reason[: len(reason)], len(result.violations)) == ("infeasible", reason, 1)
    result = solved([DOWN, "M"], replace(task, reject_cost=2.5))
    assert (result.solution, result.objective, result.reason) == (swo.Schedule((), ("A",)), 2.5, None)


def test_every_term_is_charged_with_decimals(solved):
    task = Task("A", {"L": 1.5, "M": 1}, release=0.25, due=1, weight=2, costs={"L": 0.3, "M": 99})
    objective = {"tardiness": 0.5, "setup": 3, "makespan": 0.1, "late_tasks": 7, "flow_time": 1}
    lines = [Line("L", initial_family="x", setups={"x": {"A": 0.5}}), "M"]
    result = solved(lines, task, setup_costs={"x": {"A": 0.01}}, objective=objective)
    assert (times(result), result.objective) == ({"A": (0.5, 2)}, pytest.approx(1 + 0.03 + 0.2 + 14 + 3.5 + 0.3))


def test_arrays_state_the_same_plant_as_mappings(tmp_path):
    rows = np.array([[3, np.inf], [2.5, 4]])
    tasks = [Task(name, row, family=name.lower()) for name, row in zip("AB", rows, strict=True)]
    arrays = SchedulingProblem(["L", "M"], tasks, np.array([[0, np.inf], [2, 0]]), families=["b", "a"])
    tasks = [Task("A", {"L": 3}, family="a"), Task("B", {"L": 2.5, "M": 4}, family="b")]
    mappings = SchedulingProblem(["L", "M"], tasks, {"b": {"b": 0, "a": None}, "a": {"b": 2, "a": 0}})
    swo.write(arrays, tmp_path / "plant.json")
    assert arrays == mappings == swo.read(tmp_path / "plant.json")


@given(st.integers(0, 9999))
def test_every_rule_survives_the_file(tmp_path_factory, seed):
    problem, path = ruled_plant(6, 2, seed), tmp_path_factory.getbasetemp() / "ruled.json"
    swo.write(problem, path)
    assert swo.read(path) == problem


@pytest.mark.parametrize(
    ("line", "task", "settings", "message"),
    [
        ({"breaks": [(5, 3)]}, {}, {}, r"line 'L': breaks\[0\] is \(5, 3\)"),
        ({"breaks": [3, 5]}, {}, {}, r"breaks\[0\] is 3; expected \[from, to\]"),
        ({"available": -1}, {}, {}, "line 'L': available is -1"),
        ({"available": 2**62}, {}, {}, "line 'L': available .* too large"),
        ({"setups": {"x": {"y": "3"}}}, {}, {}, "line 'L': the setup from 'x' to 'y' is '3'"),
        ({}, {"fixed": {"start": 3}}, {}, "task 'A': fixed has no 'line'"),
        ({}, {"fixed": {"line": "L", "strat": 3}}, {}, "did you mean 'start'"),
        ({}, {"fixed": "M"}, {}, "task 'A': unknown line 'M'"),
        ({}, {"costs": {"L": -1}}, {}, "task 'A': the cost on line 'L' is -1"),
        ({}, {"reject_cost": 2**62}, {}, "task 'A': reject_cost .* too large: costs"),
        ({}, {"resumable": "yes"}, {}, "task 'A': resumable is 'yes'"),
        ({}, {"durations": np.array([1, 2])}, {}, "expected 1 numbers, one a line"),
        ({}, {"durations": np.array([np.nan])}, {}, "task 'A': the duration on line 'L' is nan"),
        ({}, {}, {"setups": np.zeros((2, 2))}, "expected 1 by 1 numbers"),
        ({}, {}, {"setup_costs": np.array([[np.nan]])}, "the setup cost from 'A' to 'A' is nan"),
    ],
)
def test_a_bad_rule_is_named(line, task, settings, message):
    with pytest.raises(swo.InputError, match=message):
        swo.solve(SchedulingProblem([Line("L", **line)], [Task("A", **{"durations": {"L": 1}} | task)], **settings))


@pytest.mark.parametrize(
    ("fields", "run", "fault"),
    [
        ({}, (6, 10), None),
        ({"resumable": True}, (2, 8), None),
        ({}, (2, 8), "A runs 2-8, but L has a break at 3-5"),
        ({"resumable": True}, (4, 9), "A runs 4-9, but L has a break at 3-5"),
        ({"resumable": True}, (2, 6), "A runs 2-6, but takes 4 on L"),
        ({"resumable": True}, (0, 6), "A starts at 0, before L is available at 1"),
        ({"family": "slow"}, (5, 9), "A starts at 5, but its setup from x ends at 6"),
        ({"family": "banned"}, (5, 9), "A is first on L, but x to banned is forbidden"),
        ({"fixed": "M"}, (5, 9), "A runs on L, but is fixed to M"),
        ({"fixed": {"line": "L", "start": 7}}, (5, 9), "A starts at 5 and misses its fixed start of 7 by 2"),
    ],
)
def test_the_checker_knows_each_rule(fields, run, fault):
    lines = [replace(DOWN, available=1, initial_family="x"), "M"]
    problem = SchedulingProblem(lines, [Task("A", duration=4, **fields)], {"x": {"slow": 3, "banned": None}})
    assert swo.check(problem, plan(("A", "L", *run))).violations == ((fault,) if fault else ())


def test_the_checker_knows_who_may_be_rejected():
    problem = SchedulingProblem(["L"], [Task("A", duration=1), Task("B", duration=1, reject_cost=4)])
    assert swo.check(problem, plan(("A", "L", 0, 1)) | {"rejected": ["B"]}) == swo.Check(True, 4)
    verdict = swo.check(problem, plan(("B", "L", 0, 1)) | {"rejected": ["A", "B"]})
    assert verdict.violations == ("A is rejected, but has to run", "B is both scheduled and rejected")


@pytest.mark.parametrize(
    ("size", "seed"), [*((5, seed) for seed in range(120)), (6, 10096), (6, 10246), (6, 10291), (6, 10819)]
)
def test_tiny_plants_against_enumeration(size, seed):
    problem = ruled_plant(size, 1 + seed % 3, seed)
    best = plant_twins.optimum(problem)
    result = swo.solve(problem, iterations=20, target=best)
    paper = swo.solve(problem, method="paper", iterations=20)
    if best is None:
        assert result.violations
        assert paper.violations
    else:
        assert (result.violations, result.objective, result.reason) == ((), best, None)
        assert result.lower_bound <= best
        assert paper.violations or paper.objective >= best
