import json
import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import accumulate, pairwise, product

import pytest
import tiny_plants
import tiny_shops
from samples import plan, random_plant

import swo
from swo.budget import Budget
from swo.domains.scheduling.prepare.plants.relaxed import Relaxed
from swo.domains.scheduling.search.lines.preparation import Preparation
from swo.domains.scheduling.search.lines.proving.relaxation import Relaxation

ON_TIME = {"earliness": 1, "tardiness": 1}

pytestmark = pytest.mark.filterwarnings("ignore:there are early weights")


@pytest.mark.parametrize("seed", range(60))
def test_a_tiny_plant_agrees_with_enumeration(seed):
    """Under iterations the exact search gives only the bound, so the cost is then the local search's own."""
    plant = tiny_plants.tiny_plant(seed, size=4 + seed % 2, shortest=min(1, seed % 3))
    least = tiny_plants.least_cost(plant)
    proven, paper = swo.solve(plant), swo.solve(plant, method="paper", iterations=3)
    if least is None:
        assert proven.status == paper.status == "infeasible"
    else:
        assert (proven.status, proven.objective, paper.lower_bound) == ("optimal", least, least)
        assert swo.solve(plant, iterations=200, target=least).objective == least


@pytest.mark.parametrize("seed", range(24))
def test_a_tiny_shop_agrees_with_enumeration(seed):
    shop = tiny_shops.timed_shop(seed)
    least = tiny_shops.least_cost(shop)
    result = swo.solve(shop, iterations=6 if least is None else 200, target=least)
    assert (None if result.violations else result.objective) == least
    assert least is None or result.lower_bound <= least


def test_a_line_stands_idle_and_trades_earliness_for_lateness():
    tasks = [swo.Task("A", duration=4, due=20, early_weight=1, weight=9), swo.Task("B", duration=3, due=21, weight=2)]
    result = swo.solve(swo.SchedulingProblem(["L"], tasks, objective=ON_TIME))
    assert (result.status, result.objective, result.solution.tasks) == (
        "optimal",
        2,
        (("A", "L", 14, 18), ("B", "L", 18, 21)),
    )


def test_a_job_ends_on_its_due_date():
    job = swo.Job("Door", [swo.Task("cut", {"Saw": 30}), swo.Task("paint", {"Booth": 40})], due=500)
    result = swo.solve(swo.SchedulingProblem(["Saw", "Booth"], jobs=[job], objective=ON_TIME))
    assert (result.status, result.solution.makespan) == ("optimal", 500)


@pytest.mark.parametrize("as_shop", [False, True])
def test_a_task_that_is_due_at_the_weekend_ends_on_friday(as_shop):
    task = swo.Task("A", duration=120, due=datetime(2027, 3, 20, 12), job="J" if as_shop else None)
    options = {"start": "2027-03-01", "shifts": "Mon-Fri 08:00-16:00", "jobs": [swo.Job("J")] * as_shop}
    result = swo.solve(swo.SchedulingProblem(["L"], [task], objective=ON_TIME, **options), iterations=3)
    assert (result.objective, result.solution.makespan) == (20 * 60, datetime(2027, 3, 19, 16))


def test_a_task_that_is_due_during_a_break_may_do_better_after_it():
    task = swo.Task("A", duration=1, release=7, due=10, early_weight=9)
    plant = swo.SchedulingProblem([swo.Line("L", breaks=[(8, 11)])], [task], objective=ON_TIME)
    result = swo.solve(plant)
    assert (result.status, result.objective) == ("optimal", 2)


def test_dated_windows_say_when_the_plant_begins():
    morning, hour = datetime(2027, 3, 15, 8), timedelta(hours=1)
    tasks = [
        swo.Task("A", duration=hour, windows=[(morning, morning + hour)]),
        swo.Task("B", duration=hour, release=morning + 3 * hour, windows=[("2027-03-16", "2027-03-16")]),
    ]
    starts = [task.start for task in swo.solve(swo.SchedulingProblem(["L"], tasks)).solution.tasks]
    assert starts == [morning, datetime(2027, 3, 16)]


@pytest.mark.parametrize("jobs", [[], [swo.Job("J")]])
def test_windows_that_overlap_are_not_joined(jobs):
    task = swo.Task("A", duration=6, windows=[(0, 5), (3, 8)], job="J" if jobs else None)
    plant = swo.SchedulingProblem(["L"], [task], jobs=jobs)
    result = swo.solve(plant)
    assert result.status == "infeasible"
    assert "windows" in result.reason
    assert swo.check(plant, plan(("A", "L", 0, 6))).violations == (
        "A runs 0-6 on L, within none of its windows; the nearest is 0-5",
    )


def test_a_line_without_an_entry_has_no_limit_and_one_with_an_empty_entry_is_closed():
    task = swo.Task("A", {"L": 1, "M": 2, "N": 3}, windows={"L": [], "M": [(9, 20)]})
    plant = swo.SchedulingProblem(["L", "M", "N"], [task], objective="makespan")
    assert swo.solve(plant).solution.tasks == (("A", "N", 0, 3),)
    assert "no window" in swo.check(plant, plan(("A", "L", 0, 1))).violations[0]


@pytest.mark.parametrize(
    ("windows", "message"),
    [
        ([0, 5], r"task 'A': windows\[0\]"),
        ([(5, 0)], "in that order"),
        ([(0, 1, 2)], r"\[from, to\]"),
        ({"Lathe": [(0, 5)]}, "unknown line 'Lathe'"),
        ([(5, "2027-03-15")], "expected a date"),
        ([(2**62, 2**62 + 5)], "a window is .* too large"),
    ],
)
def test_bad_windows_are_named(windows, message):
    with pytest.raises(swo.InputError, match=message):
        swo.solve(swo.SchedulingProblem(["L"], [swo.Task("A", duration=1, windows=windows)]))


@pytest.mark.parametrize("seed", range(8))
def test_the_new_keys_are_saved_as_version_2(seed, tmp_path, base):
    plant, path = tiny_plants.tiny_plant(seed), tmp_path / "plant.json"
    swo.write(plant, path)
    assert (swo.read(path), json.loads(path.read_text())["version"]) == (plant, 2)
    swo.write(base, path)
    assert "earliness" not in path.read_text()


def just_in_time(size, seed, **options):
    return replace(random_plant(size, 3, seed, spread=12 * size), objective={"setup": 1, **ON_TIME}, **options)


@pytest.mark.parametrize("method", ["auto", "paper"])
def test_no_task_of_a_larger_plant_gains_by_a_shift(method):
    plant = just_in_time(40, 0)
    result = swo.solve(plant, method=method, iterations=3)
    rows = list(result.solution.tasks)
    for first, count, step in product(range(len(rows)), range(1, 6), (-1, 1)):
        block = [row._replace(start=row.start + step, end=row.end + step) for row in rows[first : first + count]]
        verdict = swo.check(plant, swo.Schedule((*rows[:first], *block, *rows[first + count :])))
        assert not verdict.valid or verdict.objective >= result.objective


@pytest.mark.parametrize("problem", [just_in_time(30, 1), tiny_shops.timed_shop(3)], ids=["plant", "shop"])
def test_a_start_keeps_its_idle_time_and_threads_agree(problem):
    good = swo.solve(problem, iterations=12, workers=2)
    assert not good.violations
    assert swo.solve(problem, initial=good, method="paper", iterations=1).objective <= good.objective


def test_tasks_around_one_due_date_reach_the_best_v_shape():
    rows = [(3 + 7 * n % 11, 1 + 5 * n % 7, 1 + 3 * n % 8) for n in range(14)]
    tasks = [swo.Task(str(n), duration=p, due=200, early_weight=a, weight=b) for n, (p, a, b) in enumerate(rows)]

    def cost(sides):
        early, late = ([row for n, row in enumerate(rows) if sides >> n & 1 == side] for side in (1, 0))
        pairs = (
            min(one[0] * other[weight], other[0] * one[weight])
            for some, weight in ((early, 1), (late, 2))
            for place, one in enumerate(some)
            for other in some[:place]
        )
        return sum(pairs) + sum(p * b for p, _, b in late)

    result = swo.solve(swo.SchedulingProblem(["L"], tasks, objective=ON_TIME), iterations=5)
    assert result.objective == min(map(cost, range(1 << len(rows))))


@pytest.mark.parametrize("objective", [None, "makespan", "makespan=3,earliness=1,tardiness=2,setup=1"])
def test_twelve_tasks_are_proven_under_the_default_budget(objective):
    result = swo.solve(replace(random_plant(12, 3, seed=2), objective=objective))
    assert (result.status, result.stop) == ("optimal", "optimal")


def test_a_plant_that_only_a_search_shows_to_be_infeasible():
    setups = {a: {b: None if (a < "C") != (b < "C") else 0 for b in "ABCD"} for a in "ABCD"}
    result = swo.solve(swo.SchedulingProblem(["L"], [swo.Task(name, duration=1) for name in "ABCD"], setups))
    assert (result.status, result.stop) == ("infeasible", "infeasible")
    assert "complete search" in result.reason


@pytest.mark.parametrize(("limit", "count"), [("stall", 4), ("iterations", 3)])
def test_under_a_count_alone_the_proof_comes_last(base, limit, count):
    with ThreadPoolExecutor(1) as pool:
        results = [swo.solve(base, executor=executor, **{limit: count}) for executor in (None, pool)]
    assert [(each.stop, each.status, each.lower_bound) for each in results] == [(limit, "optimal", 5)] * 2


@pytest.mark.parametrize("seed", range(30))
def test_the_lagrangian_bound_is_true_on_every_grid(seed):
    plant = tiny_plants.tiny_plant(100 + seed, size=8)
    plant = replace(plant, objective={**plant.objective, "makespan": 0})
    best, preparation = swo.solve(plant), Preparation.of(plant._instance)
    assert best.status in ("optimal", "infeasible")
    for step, until in product((1, 2, 3), (6, 40)) if best.status == "optimal" else ():
        relaxed = Relaxed(preparation.arrays, preparation.least, step, until)
        assert Relaxation(preparation.plant, relaxed, Budget()).bound(0, best.objective + 5, 1e6) <= best.objective


def test_the_lagrangian_bound_comes_close_where_tasks_queue():
    tasks = [swo.Task(str(n), duration=3 + 7 * n % 11, due=20 + n % 5 * 9, weight=1 + n % 4) for n in range(30)]
    result = swo.solve(swo.SchedulingProblem(["A", "B"], tasks), iterations=60)
    assert 0.97 * result.objective < result.lower_bound <= result.objective


def test_the_bound_counts_a_setup_into_each_family():
    tasks = [swo.Task(f"{family}{n}", duration=5, family=family) for family in "ABCDE" for n in range(4)]
    setups = {one: {other: 7 for other in "ABCDE" if other != one} for one in "ABCDE"}
    result = swo.solve(swo.SchedulingProblem(["L", "M"], tasks, setups))
    assert (result.status, result.objective) == ("optimal", 21)


@pytest.mark.parametrize("reject_cost", [None, 3])
@pytest.mark.parametrize("breaks", [(), [(1000, 1010)]])
def test_windows_that_leave_no_time_to_spare_are_all_served(reject_cost, breaks):
    """Each task has a place in a schedule without gaps, and other windows that lead astray."""
    rng, tasks = random.Random(0), []
    for line in "ABC":
        for start, end in pairwise(accumulate(rng.choices(range(3, 10), k=20), initial=0)):
            windows = {other: [(opens := rng.randint(0, 100), opens + end - start + 3)] for other in "ABC"}
            windows[line].append((start - 2, end + 2))
            tasks.append(swo.Task(f"{line}{start}", duration=end - start, windows=windows, reject_cost=reject_cost))
    result = swo.solve(swo.SchedulingProblem([swo.Line(name, breaks=breaks) for name in "ABC"], tasks))
    assert (result.status, result.objective) == ("optimal", 0)


@pytest.mark.parametrize("seed", range(6))
def test_ejection_chains_keep_every_rule(seed):
    """solve() raises if the checker disagrees with the search."""
    plant = tiny_plants.tiny_plant(200 + seed, size=30)
    tasks = [replace(task, reject_cost=99, windows=task.windows or [(3, 30)]) for task in plant.tasks]
    result = swo.solve(replace(plant, tasks=tasks, objective={**plant.objective, "earliness": 0}), iterations=6)
    assert result.lower_bound <= result.objective < 99 * len(tasks)
