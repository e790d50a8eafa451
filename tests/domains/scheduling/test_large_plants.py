"""Plants too large for a whole construction, or for square tables of setups."""

import random
import tracemalloc
from collections import Counter

import pytest
from samples import ruled_plant

import swo
from swo import Line, SchedulingProblem, Task
from swo.domains.scheduling.prepare import setup_arrays
from swo.running.options import Options
from swo.running.run import Run


@pytest.mark.parametrize("method", ["auto", "paper"])
@pytest.mark.parametrize("size", [900, 3900])
def test_a_construction_that_is_cut_short_keeps_the_lines_level(method, size):
    rng = random.Random(1)
    lines = [Line(f"L{number}", shifts="Mon-Fri 06:00-22:00") for number in range(30)]
    lines.insert(0, Line("Old", breaks=[("2027-01-04 06:30", "2199-12-31")]))
    tasks = [Task(f"T{number}", duration=rng.randint(60, 400)) for number in range(size)]
    result = swo.solve(SchedulingProblem(lines, tasks, start="2027-01-04 06:00"), method=method, time_limit=0)
    counts = Counter(task.line for task in result.solution.tasks)
    assert "Old" not in counts
    assert max(counts.values()) < 1.5 * size / 30


@pytest.mark.parametrize("method", ["auto", "paper"])
def test_the_first_construction_is_linear(method):
    """By its counted work."""

    def work(size):
        tasks = [Task(f"T{number}", duration=10, due=number) for number in range(size)]
        run = Run(SchedulingProblem(["L", "M"], tasks), Options(method=method, iterations=1))
        run.finish()
        return run._budget.work

    assert work(8000) < 5 * work(2000)


@pytest.mark.parametrize("seed", range(40))
def test_sparse_setups_give_what_square_ones_do(seed, monkeypatch):
    plant = ruled_plant(6, 1 + seed % 3, seed)
    square = swo.solve(plant, iterations=20)
    monkeypatch.setattr(setup_arrays, "_MOST_CELLS_ALWAYS_SQUARE", 0)
    monkeypatch.setattr(setup_arrays, "_MOST_SHARE_SPARSE", 9)
    sparse = swo.solve(plant, iterations=20)
    assert (sparse.status, sparse.lower_bound, sparse.reason) == (square.status, square.lower_bound, square.reason)
    assert sparse.violations or sparse.objective == square.objective


def test_few_setups_among_many_families_stay_sparse():
    tasks = [Task(f"T{number}", duration=10, due=10 * number + 10) for number in range(20_000)]
    plant = SchedulingProblem(["L"], tasks, {f"T{number}": {f"T{number + 1}": 5} for number in range(19_999)})
    tracemalloc.start()
    result = swo.solve(plant, iterations=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.status == "feasible"
    assert peak < 50e6
