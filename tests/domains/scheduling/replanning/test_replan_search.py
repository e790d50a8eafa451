"""Replanning against brute force, and on problems that mix every rule."""

import random
import warnings
from dataclasses import replace
from functools import cache
from itertools import groupby
from operator import itemgetter

import pytest
import tiny_replans
from project_twins import random_project
from samples import random_plant, ruled_plant
from tiny_plants import tiny_plant
from tiny_projects import as_problem, tiny_project
from tiny_replans import moves_between, places
from tiny_shops import timed_shop, tiny_shop

import swo


def tiny(kind, seed):
    if kind == "project":
        problem, old, now = tiny_replans.tiny_project(seed)
        queue = {task.name for task in problem.tasks if task.demands["crew"]}
        return problem, old, now, queue, tiny_replans.project_plans(problem, old, now)
    problem, old, now = tiny_replans.tiny_plant(seed, has_links=kind == "shop")
    return problem, old, now, None, tiny_replans.plant_plans(problem, old, now)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", ["plant", "shop", "project"])
def test_each_cap_gives_the_cost_and_the_moves_of_brute_force(kind, seed):
    problem, old, now, queue, plans = tiny(kind, seed)
    count = cache(lambda new: moves_between(places(old), dict(new), queue))
    front = set()
    for cost, alike in groupby(sorted(plans, key=itemgetter(0)), key=itemgetter(0)):
        front.add((cost, moves := min(count(frozenset(new.items())) for _, new in alike)))
        if not moves:
            break
    for cap in (0, 1, 2, 3, None):
        result = swo.replan(problem, old, now=now, max_moves=cap, iterations=4)
        best = min(pair for pair in front if cap is None or pair[1] <= cap)
        assert (result.objective, moves_between(places(old), places(result.solution), queue)) == best
        assert result.moves == best[1]
        assert result.lower_bound <= min(front)[0]


def upset(problem, rng):
    """One task takes longer, and another is wanted at once."""
    tasks = list(problem.tasks)
    longer, urgent = (rng.randrange(len(tasks)) for _ in range(2))
    if getattr(tasks[longer], "durations", None):
        tasks[longer] = replace(
            tasks[longer], durations={line: 3 + each for line, each in tasks[longer].durations.items()}
        )
    elif tasks[longer].duration:
        tasks[longer] = replace(tasks[longer], duration=tasks[longer].duration + 3)
    tasks[urgent] = replace(tasks[urgent], due=0, weight=9)
    return replace(problem, tasks=tasks)


MIXED = {
    "plant": lambda seed: ruled_plant(10, 3, seed),
    "shop": tiny_shop,
    "timed plant": tiny_plant,
    "timed shop": timed_shop,
    "project with modes": lambda seed: as_problem(*tiny_project(seed)),
    "project": lambda seed: random_project(seed, 12),
}


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("make", MIXED.values(), ids=MIXED)
def test_under_any_rules_the_limits_hold_or_a_warning_says_which_do_not(make, seed):
    rng = random.Random(seed)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        old = swo.solve(make(seed), iterations=2).solution
        problem, cap = upset(make(seed), rng), rng.choice([0, 1, 3, None])
        starts = sorted(row.start for row in old.tasks) or [0]
        now, horizon = sorted(rng.choices(starts, k=2))
        freeze = horizon - now
        result = swo.replan(problem, old, now=now, freeze=freeze, max_moves=cap, iterations=rng.choice([2, 12]))
        said, new = " ".join(str(each.message) for each in caught), places(result.solution)
        assert swo.check(problem, result) == swo.Check(not result.violations, result.objective, result.violations)
    for name, (line, start) in places(old).items() if swo.check(make(seed), old) and not result.violations else ():
        if start < now + freeze and new.get(name) != (line, start):
            assert repr(name) in said
        assert new.get(name, (line, now))[1] >= now or new[name] == (line, start)
    assert cap is None or result.moves <= cap or "forces more" in said or result.violations


@pytest.mark.parametrize("workers", [1, 2])
def test_a_run_repeats_and_reports_each_better_plan(workers):
    plant, seen = random_plant(40, 3, 1, forbidden=0), []
    old = swo.solve(replace(plant, tasks=plant.tasks[:35]), iterations=1)
    one = swo.replan(plant, old, now=30, iterations=20, workers=workers, callback=seen.append)
    other = swo.replan(plant, old, now=30, iterations=20, workers=workers)
    assert (one.solution, one.changes, one.problem, one.iterations) == (other.solution, other.changes, "scheduling", 20)
    costs = [each.objective for each in seen]
    assert costs == sorted(set(costs), reverse=True)
    assert costs[-1] <= one.history[-1].objective == one.objective <= 1.01 * costs[-1]
    assert all(each.changes and swo.check(plant, each) for each in seen)
