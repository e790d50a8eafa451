"""Explanations and plots."""

import sys

import matplotlib
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure
from samples import ROOT, plan, ruled_plant

import swo
from swo import Line, SchedulingProblem, Task

matplotlib.use("Agg")


def test_a_late_task_is_told_what_held_it_up():
    line = Line("L", available=2, breaks=[(11, 13)])
    tasks = [Task("A", {"L": 5}), Task("B", {"L": 6, "M": 4}, release=1, due=3, weight=2)]
    problem = SchedulingProblem([line, "M"], tasks, {"A": {"B": 3}})
    why = swo.explain(problem, plan(("A", "L", 2, 7), ("B", "L", 13, 19)))
    assert (why.objective, why.unavoidable, why.by_task) == (35, 4, {"B": {"setup": 3, "tardiness": 32}})
    (late,) = why.late
    assert (late.lateness, late.unavoidable, late.held_by) == (16, 2, ("A",))
    causes = {"other tasks": 5, "setups": 3, "breaks": 2, "slower line": 2, "line not yet available": 1, "idle": 1}
    assert late.delays == causes
    assert "It lost 5 behind A; 3 in setups; 2 in breaks on L" in str(why)
    assert [(line.name, line.utilization) for line in why.lines] == [("L", 14 / 15), ("M", 0)]


@given(st.integers(0, 9999))
def test_the_parts_add_up(seed):
    problem = ruled_plant(15, 2, seed, hard=False)
    result = swo.solve(problem, method="paper", iterations=2)
    why, tasks = swo.explain(problem, result), {task.name: task for task in problem.tasks}
    assert sum(why.by_term.values()) == sum(sum(each.values()) for each in why.by_task.values()) == result.objective
    assert why.unavoidable == result.lower_bound
    for late in why.late:
        task = tasks[late.name]
        assert task.release + min(task.durations.values()) + sum(late.delays.values()) == task.due + late.lateness


def test_the_squeaky_wheels_are_the_most_blamed(base):
    assert swo.explain(base, swo.solve(base, method="paper", iterations=50)).squeaky_wheels[0].name == "A"


@pytest.fixture
def ax():
    axes = Figure().subplots()
    yield axes
    axes.figure.draw_without_rendering()


def test_a_gantt_chart_shows_tasks_setups_lateness_and_breaks(ax):
    problem = swo.read(ROOT / "examples/paint-shop")
    result = swo.solve(problem, iterations=10)
    assert swo.plot.gantt(problem, result, ax) is ax
    counts = {each.get_label(): len(each.get_paths()) for each in ax.collections}
    assert (counts["break"], counts["late"]) == (2, len(swo.explain(problem, result).late))
    assert counts["setup"] > 0
    assert len(ax.collections[0].get_paths()) == 12


@pytest.mark.parametrize("tasks", [[], [Task(r"$\nonsense$", duration=9)]])
def test_names_are_no_formulas_and_an_empty_plant_draws(ax, tasks):
    problem = SchedulingProblem(["$_$"], tasks)
    assert len(swo.plot.gantt(problem, swo.solve(problem), ax).texts) == len(tasks)


def test_convergence_ends_at_the_result(ax, base):
    best, bound = swo.plot.convergence(swo.solve(base, iterations=3), ax).lines
    assert (best.get_ydata()[-1], bound.get_ydata()[0]) == (5, 5)


def test_priorities_follow_the_trace(ax, base):
    result = swo.solve(base, method="paper", iterations=9, trace=True)
    (line,) = swo.plot.priorities(result, ax, elements=[1], names="ABC").lines
    assert list(line.get_ydata()) == [step.order.index(1) + 1 for step in result.trace]
    with pytest.raises(swo.InputError, match="trace=True"):
        swo.plot.priorities(swo.solve(base, iterations=1), ax)


def test_a_graph_is_drawn_in_its_colours_with_its_clashes(ax):
    problem = swo.ColoringProblem([("a", "b"), ("b", "c"), ("a", "c")])
    edges, clashes, vertices = swo.plot.graph(problem, {"a": 0, "b": 1, "c": 1}, ax).collections
    assert (len(edges.get_paths()), len(clashes.get_paths())) == (2, 1)
    assert len(set(map(tuple, vertices.get_facecolors()))) == 2


def test_a_missing_extra_is_named(monkeypatch, base):
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(swo.InputError, match=r"swo\[plot\]"):
        swo.plot.gantt(base, swo.solve(base, iterations=1))
