"""The scheduling model, the paper's scheduler and the checker."""

import plant_twins as twins
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from samples import plan, random_plant, ruled_plant

import swo
from swo import SchedulingProblem, Task

SEEDS = st.integers(0, 9999)


def solved(*tasks, **settings):
    return swo.solve(SchedulingProblem(["L"], tasks, **settings), iterations=3)


def times(result):
    return [(run.name, run.start, run.end) for run in result.solution.tasks]


def test_it_waits_for_an_urgent_task():
    result = solved(Task("A", duration=10, due=20), Task("B", duration=1, due=2, release=1))
    assert (times(result), result.status) == ([("B", 1, 2), ("A", 2, 12)], "optimal")


def test_a_task_of_no_length_is_listed():
    result = solved(Task("A", duration=3, due=3), Task("Z", duration=0, due=0))
    assert (times(result), result.objective) == ([("Z", 0, 0), ("A", 0, 3)], 0)


@pytest.mark.parametrize("lines", [[], ["L"]])
def test_no_tasks_make_an_empty_schedule(lines):
    result = swo.solve(SchedulingProblem(lines, []))
    assert (result.solution.tasks, result.objective, result.status) == ((), 0, "optimal")


@pytest.mark.parametrize(("duration", "makespan"), [(1.5, 3), (0.1 + 0.2, 0.6), (3 * 10**9, 6 * 10**9)])
def test_times_are_exact(duration, makespan):
    result = solved(*(Task(name, duration=duration, due=0, weight=0.5) for name in "AB"))
    assert result.solution.makespan == makespan
    assert result.objective == pytest.approx(0.75 * makespan, rel=1e-15)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"duration": 2**62}, "task 'A': duration is 4611686018427387904, too large: times"),
        ({"duration": 1e200}, "task 'A': duration .* too large"),
        ({"duration": 2**30, "weight": 2**40, "due": 0}, "task 'A': weight .* too large: costs"),
        ({"duration": 1, "due": -(2**70)}, "task 'A': due .* too large"),
        ({"duration": -1}, "task 'A': duration is -1"),
        ({"duration": float("nan")}, "task 'A': duration is nan"),
        ({"duration": True}, "task 'A': duration is True"),
        ({"durations": {"L": "5"}}, "task 'A': the duration on line 'L' is '5'"),
        ({"durations": {"l": 5}}, "task 'A': unknown line 'l'"),
        ({"durations": {}}, "at least one line"),
        ({}, "task 'A' needs one of"),
        ({"duration": 1, "release": -2}, "task 'A': release is -2"),
    ],
)
def test_a_bad_task_is_named_with_its_field(fields, message):
    with pytest.raises(swo.InputError, match=message):
        solved(Task("A", **fields), Task("B", **fields))


def test_a_far_due_date_is_no_overflow():
    assert solved(Task("A", duration=1, due=10**30)).objective == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"lines": ["L", "L"]}, "2 lines are named 'L'"),
        ({"lines": "L"}, "lines is 'L'"),
        ({"lines": []}, "no line to run on"),
        ({"tasks": [Task("A", duration=1)] * 2}, "2 tasks are named 'A'"),
        ({"tasks": [{"name": "A"}]}, r"tasks\[0\]"),
        ({"setups": {"x": {"y": -1}}}, "from 'x' to 'y' is -1"),
        ({"setups": {"x": 3}}, "setups from 'x'"),
        ({"objective": {"tardyness": 1}}, "did you mean 'tardiness'"),
    ],
)
def test_a_bad_plant_is_refused(arguments, message):
    with pytest.raises(swo.InputError, match=message):
        SchedulingProblem(**{"lines": ["L"], "tasks": [Task("A", duration=1)]} | arguments)


@pytest.mark.parametrize(("before_release", "start"), [(True, 10), (False, 14)])
def test_a_setup_may_have_to_wait_for_the_release(before_release, start):
    tasks = Task("A", duration=1), Task("B", duration=1, release=10)
    result = solved(*tasks, setups={"A": {"B": 4}, "B": {"A": None}}, setup_before_release=before_release)
    assert (times(result), result.objective) == ([("A", 0, 1), ("B", start, start + 1)], 4)


def test_forbidden_pairs_that_leave_no_place_give_no_valid_schedule():
    tasks = [Task(name, duration=1, family="x") for name in "AB"]
    result = solved(*tasks, setups={"x": {"x": None}})
    assert (result.status, len(result.solution.tasks), result.history) == ("infeasible", 2, ())
    assert "A and B no place but first on a line" in result.reason
    assert "x to x is forbidden" in result.violations[0]
    assert min(result.blame) > 0
    assert not solved(*tasks, Task("Spacer", duration=1), setups={"x": {"x": None}}).violations


@given(st.integers(1, 7), st.integers(1, 3), SEEDS, st.booleans())
def test_a_construction_is_best_insertion_and_then_no_worse_line_by_line(size, line_count, seed, has_rules):
    problem = random_plant(size, line_count, seed, forbidden=0, spread=1000)
    if has_rules:
        problem = ruled_plant(min(size, 5), line_count, seed, hard=False)
        assume(not problem.objective["makespan"] and all(task.reject_cost is None for task in problem.tasks))
    result = swo.solve(problem, method="paper", iterations=1, seed=seed, trace=True)
    tasks = {task.name: task for task in problem.tasks}
    built = [[tasks[run.name] for run in result.solution.tasks if run.line == line.name] for line in problem.lines]

    def leads_to_built(greedy):
        return all(
            {task.name for task in theirs} == {task.name for task in ours}
            and twins.line_cost(problem, line, ours) <= twins.line_cost(problem, line, theirs)
            for line, ours, theirs in zip(problem.lines, built, greedy, strict=True)
        )

    order = [problem.tasks[number] for number in result.trace[0].order]
    assert any(map(leads_to_built, twins.greedy_schedules(problem, order)))


@given(st.integers(1, 60), st.integers(1, 4), SEEDS)
def test_summed_prices_and_blame_match_their_twins(size, line_count, seed):
    problem = random_plant(size, line_count, seed, forbidden=0)
    result = swo.solve(problem, method="paper", iterations=1, trace=True)
    assert result.trace[0].objective == swo.check(problem, result.solution).objective
    assert list(result.blame) == twins.blame_schedule(problem, result.solution)


def test_tasks_with_fewer_lines_start_first_and_restarts_come_every_half_n():
    lines = list("vwxyz")
    tasks = [Task(number, dict.fromkeys(lines[: 1 + number % 3 * 2], 9), due=9) for number in range(30)]
    strong = swo.prioritizers.Sort(noise=9)
    trace = swo.solve(
        SchedulingProblem(lines, tasks), method="paper", iterations=40, prioritizer=strong, trace=True
    ).trace
    fresh = [step.iteration for step in trace if list(step.order) == sorted(step.order, key=lambda task: task % 3)]
    assert fresh == [1, 16, 31]


def test_the_checker_finds_an_overlap_and_a_missing_task(base):
    verdict = swo.check(base, plan(("A", "L", 0, 4), ("B", "L", 3, 5)))
    assert not verdict
    assert verdict.violations == ("A and B overlap on 3-4 (L)", "C is missing")


@pytest.mark.parametrize(
    ("second", "fault"),
    [
        (("B", "L", 9, 11), None),
        (("B", "L", 8, 10), "B starts at 8, but its setup after A ends at 9"),
        (("B", "L", 9, 12), "B runs 9-12, but takes 2 on L"),
        (("B", "M", 0, 2), "B starts at 0, before its release at 1"),
        (("B", "N", 9, 11), "B cannot run on N"),
        (("A", "M", 0, 4), "A cannot run on M"),
        (("A", "L", 4, 8), "A is scheduled 2 times"),
        (("Q", "L", 9, 11), "Q is not a task"),
    ],
)
def test_the_checker_knows_each_rule(second, fault):
    tasks = [Task("A", {"L": 4}), Task("B", duration=2, release=1, due=10, weight=3)]
    verdict = swo.check(SchedulingProblem(["L", "M"], tasks, {"A": {"B": 5}}), plan(second, ("A", "L", 0, 4)))
    assert fault in verdict.violations if fault else verdict == swo.Check(True, 8)


def test_the_smallest_cable_plant_reaches_its_proven_optimum(data):
    problem = swo.read(data / "scheduling/cables/cables-40.json")
    assert swo.solve(problem, method="paper", iterations=200_000, target=951).objective == 951
