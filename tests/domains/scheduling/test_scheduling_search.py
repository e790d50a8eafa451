"""The parts of the scheduler's auto, recombination and replanning."""

import sys
from dataclasses import replace

import numpy as np
import plant_twins
import pytest
from samples import plan, random_plant, ruled_plant

import swo
from swo import SchedulingProblem, Task
from swo.budget import Budget
from swo.domains.scheduling.prepare.plants.arrays import PlantArrays
from swo.domains.scheduling.search.lines.auto.column_pool import ColumnPool
from swo.domains.scheduling.search.lines.methods import AUTO, PAPER


@pytest.mark.parametrize("ingredients", ["moves", "repair", "repair ripples slack sacrifices stretches"])
@pytest.mark.parametrize("seed", range(12))
def test_each_kind_of_step_finds_the_optimum_alone(ingredients, seed):
    problem = ruled_plant(5, 1 + seed % 2, seed, hard=False)
    problem = SchedulingProblem(problem.lines, problem.tasks, problem.setups)
    best, method = plant_twins.optimum(problem), replace(AUTO, ingredients=frozenset(ingredients.split()))
    assert swo.solve(problem, method=method, iterations=50, target=best).objective == best


@pytest.mark.parametrize("method", ["auto", "paper", "recombine"])
@pytest.mark.parametrize("seed", range(8))
def test_larger_plants_get_valid_schedules_that_a_seed_repeats(method, seed):
    problem = ruled_plant(40, 1 + seed % 4, seed, hard=False)
    first, second = (swo.solve(problem, method=method, iterations=12, seed=seed) for _ in range(2))
    assert (first.violations, first.solution) == ((), second.solution)
    assert first.lower_bound <= first.objective


def test_identical_lines_are_filled_evenly():
    durations = np.random.default_rng(1).integers(20, 100, 30)
    problem = SchedulingProblem(
        ["L", "M"], [Task(name, duration=p) for name, p in enumerate(durations)], objective={"makespan": 1}
    )
    result = swo.solve(problem, iterations=500)
    assert (result.objective, result.status) == (-(-durations.sum() // 2), "optimal")


@pytest.mark.parametrize("line_count", [1, 3])
@pytest.mark.parametrize("seed", range(4))
def test_a_hidden_sequence_without_setups_is_found(line_count, seed):
    rng = np.random.default_rng(seed)
    setups, hidden = rng.integers(1, 50, (40, 40)), rng.permutation(40)
    setups[hidden[:-1], hidden[1:]] = 0
    problem = SchedulingProblem(map(str, range(line_count)), [Task(name, duration=5) for name in range(40)], setups)
    assert swo.solve(problem, iterations=300, seed=seed).objective == 0


def late_blame(problem, *ingredients):
    method = replace(PAPER, ingredients=frozenset(ingredients))
    trace = swo.solve(problem, method=method, iterations=100, restarts=0, trace=True).trace
    return np.array([step.blame for step in trace[-20:]])


def test_a_task_that_is_always_sacrificed_is_no_longer_blamed():
    problem = SchedulingProblem(["R"], [Task("Key", duration=10, due=10, weight=9), Task("Minor", duration=10, due=10)])
    assert late_blame(problem).min(axis=0).tolist() == [0, 10]
    assert late_blame(problem, "sacrifices").max() < 0.1


def test_two_aeroplanes_that_only_trade_places_are_not_blamed():
    problem = SchedulingProblem(["R"], [Task(name, duration=10, due=10) for name in ("T1", "T2")])
    by_task = late_blame(problem, "sacrifices")
    assert min(by_task.max(axis=0)) > 5  # Each is on time too often to be known as sacrificial.
    assert late_blame(problem, "sacrifices", "stretches").sum() < by_task.sum() / 5


def test_equal_insertions_go_to_the_line_with_more_slack():
    problem = SchedulingProblem(list("LMN"), [Task(number, duration=5) for number in range(30)])
    lines = swo.solve(problem, iterations=1).solution.by_line()
    assert [len(runs) for runs in lines.values()] == [10, 10, 10]


def test_recombination_takes_the_best_lines_of_two_schedules():
    tasks = [Task(name, duration=1, reject_cost=50 if name == "D" else None) for name in "ABCD"]
    pool = ColumnPool(PlantArrays(SchedulingProblem(["L", "M"], tasks)._instance))
    pool.add([(0, np.int32([0, 1]), 1, 2), (1, np.int32([2, 3]), 90, 2)], 91)
    pool.add([(0, np.int32([1, 0]), 30, 2), (1, np.int32([2]), 2, 1)], 82)
    assert [line.tolist() for line in pool.recombine(Budget())] == [[0, 1], [2], [3]]


def test_only_recombination_needs_highs(monkeypatch, base):
    with_highs = swo.solve(base, iterations=3)
    monkeypatch.setitem(sys.modules, "highspy", None)
    assert swo.solve(base, iterations=3).solution == with_highs.solution
    with pytest.raises(swo.InputError, match=r"pip install .*\[mip\]"):
        swo.solve(base, method="recombine")


def test_recombination_stops_at_the_time_limit():
    result = swo.solve(random_plant(300, 10, 0, forbidden=0), method="recombine", time_limit=1)
    assert (result.stop, result.violations) == ("time_limit", ())
    assert result.seconds < 10


@pytest.mark.parametrize("method", ["auto", "paper"])
def test_yesterdays_schedule_is_kept_where_it_still_serves(method):
    tasks = [Task(name, duration=2, due=9) for name in "ABC"] + [Task("Rush", duration=1, due=1)]
    yesterday = plan(("Done", "L", 0, 5), ("C", "L", 5, 7), ("A", "L", 7, 9), ("B", "L", 9, 11))
    result = swo.solve(SchedulingProblem(["L"], tasks), method=method, initial=yesterday)
    assert [(run.name, run.start) for run in result.solution.tasks] == [("Rush", 0), ("C", 1), ("A", 3), ("B", 5)]


@pytest.mark.parametrize("seed", range(8))
def test_the_result_is_never_worse_than_its_start(seed):
    problem = ruled_plant(30, 3, seed, hard=False)
    good = swo.solve(problem, iterations=20)
    again = swo.solve(problem, iterations=1, seed=1, initial=good)
    assert again.history[0].iteration == 0
    assert again.objective <= again.history[0].objective == good.objective


def test_prices_beyond_floating_point_do_not_send_the_descent_round_in_circles():
    plant = ruled_plant(160, 1, 252, hard=False)
    tasks = [replace(task, durations={"L0": task.durations["L0"] * 10**11 + 1}) for task in plant.tasks]
    problem = SchedulingProblem(plant.lines, tasks, plant.setups, objective={"flow_time": 3, "makespan": 2})
    assert swo.solve(problem, iterations=8, time_limit=60).stop == "iterations"
