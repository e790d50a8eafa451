"""Projects: the model, the three methods, the bounds and the checker."""

import pickle
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import pairwise

import pytest
from project_twins import cost_of, optimum, random_project, serial_starts

import swo
from swo import InputError, ProjectProblem
from swo import ProjectTask as Task

METHODS = pytest.mark.parametrize("method", ["auto", "paper", "doubleback"])


def spans(project, **options):
    return {name: (start, end) for name, start, end in swo.solve(project, iterations=20, **options).solution.tasks}


def plan(**rows):
    return {"tasks": [{"name": name, "start": start, "end": end} for name, (start, end) in rows.items()]}


@pytest.fixture
def shed():
    """The best makespan is 9: the crew can never do two things at once."""
    tasks = [
        Task("dig", 3, demands={"crew": 2}),
        Task("pour", 2, demands={"crew": 1}, predecessors={"dig": 1}),
        Task("saw", 4, demands={"crew": 2}),
    ]
    return ProjectProblem({"crew": 2}, tasks)


@METHODS
def test_a_small_project_is_solved_and_proven(shed, method):
    result = swo.solve(shed, method=method, iterations=50)
    assert (result.objective, result.status, result.problem, result.solution.makespan) == (9, "feasible", "project", 9)
    assert result.lower_bound == 8  # 16 units of work for a crew of 2


@pytest.mark.parametrize("seed", range(60))
def test_the_constructor_equals_its_twin(seed):
    project = random_project(seed, size=14, resource_count=30 if seed % 4 == 0 else 3)
    for step in swo.solve(project, method="paper", iterations=8, restarts=2, trace=True).trace:
        starts = serial_starts(project, step.order)
        assert step.valid == (starts is not None)
        assert not step.valid or step.objective == cost_of(project, starts)


@pytest.mark.parametrize("seed", range(80))
def test_auto_finds_what_enumeration_does(seed):
    project = random_project(seed, size=5)
    best, result = optimum(project), swo.solve(project, iterations=2)
    if best is None:
        assert result.status in ("unknown", "infeasible")
        assert result.violations
    else:
        assert result.lower_bound <= best == result.objective
        assert not result.violations


@pytest.mark.parametrize("seed", range(30))
def test_doubling_back_never_makes_a_valid_schedule_worse(seed):
    trace = swo.solve(random_project(seed, 25), method="doubleback", restarts=0, iterations=6, trace=True).trace
    assert all(two.valid and two.objective <= one.objective for one, two in pairwise(trace) if one.valid)


def test_blame_passes_to_predecessors():
    tasks = [
        Task("urgent", 2, demands={"R": 1}, due=1),
        Task("first", 2, demands={"R": 1}),
        Task("then", 1, predecessors=["first"], due=3),
        Task("aside", 1),
    ]
    (step,) = swo.solve(ProjectProblem({"R": 1}, tasks), method="paper", iterations=1, trace=True).trace
    assert step.blame == (0, 2, 2, 0)


def test_longer_durations_give_the_same_search():
    project = random_project(7, 20)
    short, long = (
        ProjectProblem(
            {"R0": 6, "R1": 6},
            [Task(t.name, t.duration * scale, demands=t.demands, predecessors=t.predecessors) for t in project.tasks],
        )
        for scale in (1, 10**12)
    )
    one, two = (swo.solve(each, method="doubleback", iterations=9) for each in (short, long))
    assert two.objective == 10**12 * one.objective


@METHODS
def test_lags_releases_and_capacity_that_varies(method):
    tasks = [
        Task("A", 3, demands={"crane": 1}, release=1),
        Task("B", 0, predecessors={"A": 2}),
        Task("C", 1.5, predecessors=["B"]),
    ]
    project = ProjectProblem({"crane": {0: 1, 3: 0, 5: 1}}, tasks)
    assert spans(project, method=method) == {"A": (5, 8), "B": (10, 10), "C": (10, 11.5)}
    assert swo.solve(project, method=method).status == "optimal"


def test_due_dates_make_tardiness_the_objective():
    rows = [("A", 4, 4, 1), ("B", 2, 5, 3), ("C", 3, 6, 2)]
    tasks = [Task(name, time, demands={"R": 0.5}, due=due, weight=weight) for name, time, due, weight in rows]
    assert swo.solve(ProjectProblem({"R": 0.9}, tasks), iterations=5).objective == 5
    assert swo.solve(ProjectProblem({"R": 0.9}, tasks, objective="makespan"), iterations=5).objective == 9


def test_the_bound_counts_tasks_that_cannot_overlap():
    result = swo.solve(ProjectProblem({"R": 5}, [Task(name, 2, demands={"R": 3}) for name in "ABC"]))
    assert (result.objective, result.status) == (6, "optimal")


def test_dates_come_back_as_dates():
    tasks = [
        Task("A", "1:30", release=datetime(2025, 3, 30, 1)),
        Task("B", 60, predecessors=["A"], due=date(2025, 3, 30)),
    ]
    found = spans(ProjectProblem({}, tasks, timezone="Europe/Berlin"))
    assert [moment.strftime("%H:%M") for moment in found["B"]] == ["03:30", "04:30"]
    assert spans(ProjectProblem({}, [Task("A", timedelta(hours=2))])) == {"A": (timedelta(0), timedelta(hours=2))}
    later = ProjectProblem({}, tasks, start=datetime(2025, 4, 1))
    assert spans(later)["A"][0] == datetime(2025, 4, 1)


@METHODS
def test_an_empty_project(method):
    result = swo.solve(ProjectProblem({}, []), method=method)
    assert (result.objective, result.status, result.solution.tasks) == (0, "optimal", ())


@METHODS
def test_a_task_that_fits_in_no_window_is_a_proof(method):
    result = swo.solve(ProjectProblem({"R": {0: 1, 2: 0}}, [Task("A", 3, demands={"R": 1})]), method=method)
    assert (result.status, result.stop) == ("infeasible", "infeasible")
    assert result.reason.startswith("A cannot start before 0")
    assert result.violations == ("R has a capacity of 0 from 2 to 3, but 1 is in use by A",)


@METHODS
@pytest.mark.parametrize("seed", range(8))
def test_the_result_is_never_worse_than_its_start(method, seed):
    project = random_project(seed, 30)
    start = swo.solve(project, iterations=3)
    if not start.violations:
        assert swo.solve(project, method=method, initial=start, iterations=1).objective <= start.objective


def test_a_start_may_lack_tasks(shed):
    assert swo.solve(shed, initial=plan(dig=(0, 3), gone=(0, 1)), iterations=1).objective == 9
    with pytest.raises(InputError, match="not one of this problem"):
        swo.solve(shed, initial=plan(gone=(0, 1)))


def test_a_run_repeats_and_pickles():
    project = random_project(3, 40)
    one, two = (swo.solve(each, iterations=5, seed=4) for each in (project, pickle.loads(pickle.dumps(project))))
    assert pickle.loads(pickle.dumps(one)).solution == two.solution


def test_a_large_project_is_valid_even_with_no_time():
    tasks = [Task(number, 1 + number % 7, demands={"R": 2 + number % 3}) for number in range(3000)]
    assert swo.solve(ProjectProblem({"R": 5}, tasks), time_limit=0).status == "feasible"


def test_the_checker_names_every_fault(shed):
    assert swo.check(shed, plan(dig=(0, 3), pour=(3, 6), paint=(0, 1))).violations == (
        "saw is missing",
        "paint is not a task",
        "pour runs from 3 to 6, but takes 2",
        "pour starts at 3, but its predecessor dig ends at 3, and the lag is 1",
    )
    assert swo.check(shed, plan(dig=(-1, 2), pour=(4, 6), saw=(5, 9))).violations == (
        "dig starts at -1, before its release at 0",
        "crew has a capacity of 0 from -1 to 0, but 2 is in use by dig",
        "crew has a capacity of 2 from 5 to 6, but 3 is in use by pour, saw",
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"predecessors": ["pour"]}, "cycle: 'dig' -> 'pour' -> 'dig'"),
        ({"predecessors": ["dig"]}, "cycle: 'dig' -> 'dig'"),
        ({"predecessors": ["sew"]}, "task 'dig': unknown predecessor 'sew'; did you mean 'saw'"),
        ({"predecessors": "saw"}, "task 'dig': predecessors is 'saw'; expected a list"),
        ({"predecessors": {"saw": {"max": 1}}}, "does not offer maximal lags"),
        ({"demands": {"crew": 3}}, "task 'dig' needs 3 of 'crew', whose capacity is at most 2"),
        ({"demands": {"crow": 1}}, "unknown resource 'crow'; did you mean 'crew'"),
        ({"duration": float("nan")}, "task 'dig': duration is nan"),
        ({"duration": 2**62}, "task 'dig': duration is 4611686018427387904, too large"),
        ({"name": "saw"}, "unknown predecessor 'dig'|2 tasks are named 'saw'"),
        ({"due": date(2027, 1, 1)}, "none says when work can begin"),
    ],
)
def test_bad_projects_are_refused(shed, changes, message):
    with pytest.raises(InputError, match=message):
        swo.solve(ProjectProblem(shed.resources, [replace(shed.tasks[0], **changes), *shed.tasks[1:]]))


@pytest.mark.parametrize("capacity", [-1, [], [[0]], [[0, 1], [0, 2]], "many"])
def test_bad_capacities_are_refused(capacity):
    with pytest.raises(InputError, match="capacity of 'crew'"):
        ProjectProblem({"crew": capacity}, [])
