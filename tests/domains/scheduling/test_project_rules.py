"""Typed links, modes, budgets, limits and working time in projects."""

import json
import pickle
from dataclasses import replace
from datetime import datetime, timedelta

import pytest
import tiny_projects
from format_samples import MULTI_MODE

import swo
from swo import ProjectProblem, ProjectTask

OFFICE = {"shifts": "Mon-Fri 08:00-12:00, 13:00-17:00", "start": "2027-03-01"}


def with_modes(cash=7):
    ways = [(2, 6), (3, 4)]
    tasks = [
        ProjectTask(
            name,
            modes=[{"duration": fast, "demands": {"cash": 5}}, {"duration": slow, "demands": {"cash": 1}}],
            demands={"crew": 1},
        )
        for name, (fast, slow) in zip("ab", ways, strict=True)
    ]
    return ProjectProblem({"crew": 1}, tasks, budgets={"cash": cash})


@pytest.mark.parametrize("first", range(0, 60, 20))
def test_tiny_projects_agree_with_enumeration(first):
    for seed in range(first, first + 20):
        data = tiny_projects.tiny_project(seed)
        project, least = tiny_projects.as_problem(*data), tiny_projects.least_cost(*data)
        result = swo.solve(project, iterations=2)
        assert (result.objective if result.status in ("optimal", "feasible") else None) == least, seed
        if least is not None:
            assert result.lower_bound <= least, seed
            assert swo.explain(project, result).objective == least
            assert swo.solve(project, method="paper", iterations=1, initial=result).objective == least, seed


def test_a_day_is_a_working_day_and_a_week_a_working_week():
    tasks = [
        ProjectTask("dig", "1 w"),
        ProjectTask("dug", 0, predecessors=["dig"]),
        ProjectTask("pour", "1.5 days", predecessors={"dug": "1 d"}),
        ProjectTask("order", "P1DT2H", predecessors={"pour": {"type": "SS", "lag": "-2 d"}}),
    ]
    tasks = pickle.loads(pickle.dumps([replace(task, weight=2) for task in tasks]))
    result = swo.solve(ProjectProblem({}, tasks, holidays=["2027-03-08"], **OFFICE))
    assert [(f"{start:%d %H}", f"{end:%d %H}") for _, start, end in result.solution.tasks] == [
        ("01 08", "05 17"),
        ("05 17", "05 17"),
        ("10 08", "11 12"),
        ("05 08", "09 10"),
    ]
    assert result.status == "optimal"
    assert [task.duration for task in ProjectProblem({}, tasks).tasks] == [10_080, 0, 2160, timedelta(hours=26)]


def test_a_timedelta_of_whole_days_beside_shifts_gets_a_warning():
    with pytest.warns(swo.InputWarning, match="24 working hours"):
        ProjectProblem({}, [ProjectTask("dig", timedelta(days=2))], **OFFICE)


def test_the_checker_counts_working_time():
    project = ProjectProblem({}, [ProjectTask("a", "1 d"), ProjectTask("b", 60, predecessors={"a": 60})], **OFFICE)

    def faults(*hours):
        moments = [datetime(2027, 3, 1) + timedelta(hours=hour) for hour in hours]
        rows = map(swo.TimedTask, "ab", moments[::2], moments[1::2])
        return " ".join(swo.check(project, swo.ProjectSchedule(tuple(rows))).violations)

    assert faults(8, 17, 33, 34) == ""
    assert "takes 480 of working time" in faults(8, 16, 33, 34)
    assert "starts outside working time" in faults(7, 17, 33, 34)
    assert "its predecessor a ends" in faults(8, 17, 32, 33)


@pytest.mark.parametrize("method", ["auto", "paper", "doubleback"])
def test_modes_keep_within_a_budget(method):
    result = swo.solve(with_modes(), method=method, iterations=50)
    assert (result.objective, [row.mode for row in result.solution.tasks]) == (6, [0, 1])
    assert swo.check(with_modes(5), result).violations == ("cash has a budget of 5, but the tasks use 6",)


def test_a_budget_that_no_modes_keep_is_proven_infeasible():
    result = swo.solve(with_modes(1))
    assert (result.status, result.reason) == ("infeasible", "the tasks need at least 2 of cash, whose budget is 1")


def test_a_mode_that_cannot_be_used_keeps_its_number():
    task = ProjectTask("a", modes=[{"duration": 1, "demands": {"crew": 2}}, {"duration": 5}])
    assert swo.solve(ProjectProblem({"crew": 1}, [task])).solution.tasks[0].mode == 1
    with pytest.raises(swo.InputError, match="'a' has no mode that it may use"):
        ProjectProblem({"crew": 1}, [replace(task, modes=task.modes[:1])])


@pytest.mark.parametrize("name", ["plan.json", "plan.csv"])
def test_modes_survive_in_a_result_file(tmp_path, name):
    result = swo.solve(with_modes(), iterations=5)
    swo.write(result, tmp_path / name)
    back = swo.read(tmp_path / name)
    assert [row.mode for row in getattr(back, "solution", back).tasks] == [0, 1]


@pytest.mark.parametrize("seed", range(5))
def test_a_project_with_new_rules_is_saved_as_version_2(tmp_path, seed):
    project = tiny_projects.as_problem(*tiny_projects.tiny_project(seed))
    swo.write(project, tmp_path / "project.json")
    assert json.loads((tmp_path / "project.json").read_text())["version"] == 2
    assert swo.read(tmp_path / "project.json") == project


def test_a_file_of_several_modes_is_read(tmp_path):
    (tmp_path / "small.mm").write_text(MULTI_MODE)
    assert swo.solve(swo.read(tmp_path / "small.mm"), iterations=5).objective == 6
    (tmp_path / "small.mm").write_text(MULTI_MODE[: MULTI_MODE.index("7\n")])
    with pytest.raises(swo.InputError, match="expected a budget after this; is the file cut short"):
        swo.read(tmp_path / "small.mm")
