"""Prints a digest of each seeded result and of each writer's bytes. A change that is to alter no behaviour leaves
the output as it was: `python tests/fingerprints.py > before.txt`, and compare afterwards.
"""

import hashlib
import io
import random
import tempfile
import warnings
import zipfile
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from project_twins import random_project
from samples import ROOT, Failing, random_graph, random_plant, ruled_plant

import swo


def problems():
    for seed in range(6):
        yield f"graph {seed}", random_graph(70, 0.1 + seed / 8, seed), ("auto", "paper", "ig", "impasse")
        yield f"balanced graph {seed}", random_graph(40, 0.3, seed, balanced=True), ("auto", "paper")
        yield f"plant {seed}", random_plant(40, 1 + seed, seed), ("auto", "paper", "recombine")
    for seed in range(40):
        yield f"ruled plant {seed}", ruled_plant(12, 1 + seed % 3, seed), ("auto", "paper")
        yield f"project {seed}", random_project(seed, 15 + seed), ("auto", "paper", "doubleback")
    for name in ("plant.json", "paint-shop", "house"):
        yield name, swo.read(ROOT / "examples" / name), ("auto", "paper")
    for name in sorted((ROOT / "tests/released").rglob("p*.json")):
        if isinstance(problem := swo.read(name), swo.SchedulingProblem | swo.ProjectProblem):
            yield f"released {name.name}", problem, ("auto", "paper")
    yield "custom", Failing(), ("auto", "paper")


def damaged(schedule):
    rng, rows = random.Random(len(schedule.tasks)), list(schedule.tasks)
    for place in rng.sample(range(len(rows)), len(rows) // 3):
        step = rng.randint(-9, 9) if isinstance(rows[place].start, int | float) else timedelta(hours=rng.randint(0, 9))
        rows[place] = rows[place]._replace(
            start=rows[place].start + step, end=rows[place].end + rng.randint(0, 1) * step
        )
    return type(schedule)(tuple(rows[1:]))


def written(item, name, write=swo.write):
    with tempfile.TemporaryDirectory() as folder:
        write(item, Path(folder, name))
        content = Path(folder, name).read_bytes()
    if not name.endswith(".xlsx"):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as book:  # Its properties hold the time of day.
        return [book.read(part) for part in book.namelist() if not part.startswith("docProps")]


def outputs(problem, result):
    yield "result", (result.solution, result.objective, result.lower_bound, result.status, result.reason, result.blame)
    yield "json", written(result, "result.json")
    if isinstance(problem, swo.Domain):
        return
    yield from ((extension, written(result, f"result.{extension}")) for extension in ("csv", "tsv", "xlsx"))
    yield "report", written(result, "report.html", lambda result, path: swo.write_report(problem, result, path))
    if isinstance(problem, swo.ColoringProblem):
        if not problem._balanced:
            yield from ((extension, written(problem, f"graph.{extension}")) for extension in ("col", "col.b"))
        return
    yield "problem", written(problem, "problem.json")
    yield "explanation", (str(why := swo.explain(problem, result)), vars(why))
    yield "check", swo.check(problem, damaged(result.solution))
    yield "start", swo.solve(problem, initial=damaged(result.solution), iterations=3).solution


def main(digest=lambda output: hashlib.sha256(repr(output).encode()).hexdigest()[:16]):
    warnings.simplefilter("ignore")
    for name, problem, methods in problems():
        for method in methods:
            result = replace(swo.solve(problem, method=method, iterations=12, seed=3), seconds=0)
            for what, output in outputs(problem, result):
                print(f"{name}, {method}, {what}{' of an attempt' * bool(result.violations)}: {digest(output)}")


if __name__ == "__main__":
    main()
