"""What holds for every domain: an attempt that breaks a rule never looks like a plan, and classes name their home."""

import inspect

import matplotlib.pyplot as plt
import pytest

import swo

IMPOSSIBLE = {
    "plant": (swo.SchedulingProblem(["L"], [swo.Task(name, duration=3, deadline=5) for name in "AB"]), "deadline"),
    "project": (
        swo.ProjectProblem({"crew": {0: 1, 4: 0}}, [swo.ProjectTask(name, 3, demands={"crew": 1}) for name in "AB"]),
        "crew has a capacity of",
    ),
    "graph": (swo.ColoringProblem([(0, 1), (1, 2), (2, 0)], colors=2), "has no colour"),
}


@pytest.mark.parametrize(("problem", "fault"), IMPOSSIBLE.values(), ids=IMPOSSIBLE)
def test_an_attempt_is_marked_in_every_output(problem, fault, tmp_path):
    result = swo.solve(problem, iterations=5)
    swo.write(result, tmp_path / "attempt.json")
    for each in (result, swo.read(tmp_path / "attempt.json")):
        swo.write(each, tmp_path / "attempt.csv")
        _, *rows = (tmp_path / "attempt.csv").read_text().splitlines()
        assert all("not valid" in row for row in rows)
        assert any(fault in row for row in rows)
        assert swo.check(problem, swo.read(tmp_path / "attempt.csv")).violations == result.violations
        assert "no valid solution" in str(each)
    swo.write_report(problem, result, tmp_path / "attempt.html")
    assert "No valid solution was found" in (tmp_path / "attempt.html").read_text()
    is_graph = isinstance(problem, swo.ColoringProblem)
    assert (swo.plot.graph if is_graph else swo.plot.gantt)(problem, result).get_title("left").startswith("NOT VALID")
    plt.close("all")
    assert is_graph or str(swo.explain(problem, result)).startswith("This is no valid schedule")


def test_a_milestone_holds_nothing_whatever_it_demands():
    tasks = [
        swo.ProjectTask("work", 3, demands={"crew": 1}),
        swo.ProjectTask("sign", 0, demands={"crew": 5}, predecessors=["work"]),
    ]
    assert swo.solve(swo.ProjectProblem({"crew": 2}, tasks)).objective == 3


@pytest.mark.parametrize("module", [swo, swo.prioritizers])
def test_a_public_class_reports_its_public_module(module):
    classes = [each for name in module.__all__ if inspect.isclass(each := getattr(module, name))]
    assert {each.__module__ for each in classes} == {module.__name__}


def test_importing_everything_leaves_the_standard_inspect_alone():
    names = {"inspect": inspect}
    exec("from swo import *", names)
    assert names["inspect"] is inspect is not swo.inspect
