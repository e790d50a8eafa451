"""Synthetic problems for the tests."""

import math
import os
import random
import subprocess
import sys
from itertools import combinations
from pathlib import Path

import pytest
from project_twins import random_project

import swo

ROOT = Path(__file__).parents[1]


def random_edges(size, density, seed):
    rng = random.Random(seed)
    return [pair for pair in combinations(range(size), 2) if rng.random() < density]


def random_graph(size, density, seed=0, **options):
    return swo.ColoringProblem(random_edges(size, density, seed), vertices=range(size), **options)


def random_plant(size, line_count, seed, forbidden=0.1, spread=30):
    """Its setups are often longer than a task, so that an insertion can pull later tasks forward."""
    rng = random.Random(seed)
    lines = [f"L{number}" for number in range(line_count)]
    families = "wxyz"
    tasks = [
        swo.Task(
            f"T{number}",
            {line: rng.randrange(spread) for line in rng.sample(lines, rng.randint(1, line_count))},
            family=rng.choice(families),
            release=rng.choice([0, rng.randrange(spread * size // line_count + 1)]),
            due=rng.choice([None, *rng.choices(range(-spread, spread * size // line_count + 1), k=5)]),
            weight=rng.randrange(4),
        )
        for number in range(size)
    ]
    setups = {
        one: {two: None if rng.random() < forbidden else rng.randrange(spread) for two in families} for one in families
    }
    objective = {"tardiness": rng.randint(1, 2), "setup": rng.randint(0, 2)}
    return swo.SchedulingProblem(lines, tasks, setups, setup_before_release=seed % 2 == 0, objective=objective)


def ruled_plant(size, line_count, seed, hard=True):
    """Mixes the optional rules, each in about half of the plants. Without `hard` ones, every order is valid."""
    rng = random.Random(seed)
    span, families = 8 * size // line_count + 2, "xyz"
    shares = {}

    def maybe(rule, value, otherwise=None):
        return value if rng.random() < shares.setdefault(rule, rng.choice([0, 0.4])) else otherwise

    def table(rule):
        return {
            one: {
                two: None if hard and rng.random() < 0.3 and maybe(rule, True) else rng.randrange(7) for two in families
            }
            for one in families
        }

    lines = [
        swo.Line(
            f"L{number}",
            available=maybe("available", rng.randrange(span // 2), 0),
            initial_family=maybe("initial", rng.choice(families)),
            setups=maybe("own setups", table("forbidden")),
            breaks=maybe("breaks", [(at, at + rng.randint(1, 4)) for at in rng.sample(range(span), 2)], ()),
        )
        for number in range(line_count)
    ]
    tasks = []
    for number in range(size):
        names = [line.name for line in rng.sample(lines, rng.randint(1, line_count))]
        fixed = {"line": names[0], "start": rng.choice([None, rng.randrange(span)]) if hard else None}
        tasks.append(
            swo.Task(
                f"T{number}",
                {name: rng.randrange(9) for name in names},
                family=rng.choice(families),
                release=maybe("release", rng.randrange(span // 2), 0),
                due=rng.choice([None, *rng.choices(range(span), k=4)]),
                weight=rng.randrange(4),
                deadline=maybe("deadline", rng.randrange(span // 3, 2 * span)) if hard else None,
                reject_cost=maybe("reject", rng.randrange(40)),
                costs=maybe("costs", {name: rng.randrange(10) for name in names}),
                fixed=maybe("fixed", fixed) if rng.random() < 0.5 else None,
                resumable=rng.random() < 0.4,
            )
        )
    terms = rng.sample(["tardiness", "setup", "makespan", "late_tasks", "flow_time"], rng.randint(1, 5))
    return swo.SchedulingProblem(
        lines,
        tasks,
        table("forbidden"),
        setup_costs=maybe("setup costs", table("forbidden costs")),
        setup_before_release=rng.random() < 0.5,
        objective={term: rng.randint(1, 3) for term in terms},
    )


class Failing(swo.Domain):
    """Wants its elements in order, and fails after so many constructions."""

    size = 30

    def __init__(self, after=math.inf):
        self.left = after

    def construct(self, order, rng):
        self.left -= 1
        return order if self.left >= 0 else 1 / 0

    def score(self, order):
        return sum(self.analyze(order))

    def analyze(self, order):
        return [max(0, order.index(element) - element) for element in range(self.size)]


_PROBLEMS = {
    "graph": lambda: random_graph(150, 0.5),
    "plant": lambda: random_plant(60, 3, 1),
    "project": lambda: random_project(12, 80),
    "custom": Failing,
}
EACH_DOMAIN = pytest.mark.parametrize("problem", _PROBLEMS.values(), ids=_PROBLEMS)


def plan(*rows):
    return {"tasks": [dict(zip(("name", "line", "start", "end"), row, strict=True)) for row in rows]}


def in_new_process(code, **environment):
    """What the code prints. It can import this module."""
    arguments = [sys.executable, "-c", f"import samples, swo\n{code}"]
    options = {"cwd": ROOT / "tests", "env": os.environ | environment, "timeout": 120}
    return subprocess.run(arguments, stdout=subprocess.PIPE, text=True, check=True, **options).stdout.strip()
