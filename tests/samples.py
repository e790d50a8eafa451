"""Synthetic problems for the tests."""

import os
import random
import subprocess
import sys
from itertools import combinations
from pathlib import Path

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


def plan(*rows):
    return {"tasks": [dict(zip(("name", "line", "start", "end"), row, strict=True)) for row in rows]}


def in_new_process(code, **environment):
    """What the code prints. It can import this module."""
    arguments = [sys.executable, "-c", f"import samples, swo\n{code}"]
    options = {"cwd": ROOT / "tests", "env": os.environ | environment, "timeout": 120}
    return subprocess.run(arguments, stdout=subprocess.PIPE, text=True, check=True, **options).stdout.strip()
