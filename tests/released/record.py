"""Writes files/ and the two records beside it. Run it with the released swo on PYTHONPATH, and never with a later one.

A later release adds a folder of its own, and leaves this one as it is.
"""

import json
from datetime import date, datetime, timedelta
from pathlib import Path

import surface
from contents import plain

import swo

HERE = Path(__file__).parent
FILES = HERE / "files"


class Sorting(swo.Domain):
    size = 3

    def construct(self, order, rng):
        return list(order)

    def score(self, order):
        return order[0]

    def analyze(self, order):
        return [1, 0, 0]


def problems():
    hour, monday = timedelta(hours=1), datetime(2027, 3, 15, 6)
    own = swo.Line("L1", available=2, initial_family="red", setups={"red": {"blue": 4}}, breaks=[(10, 12)])
    yield (
        "plant.json",
        swo.SchedulingProblem(
            [own, "Süd"],
            [
                swo.Task("A", {"L1": 5, "Süd": 7.5}, family="red", release=1, due=6, weight=2, costs={"Süd": 3}),
                swo.Task("B", duration=9, family="blue", due=14, deadline=40, resumable=True),
                swo.Task("=C", duration=30, family="blue", due=5, reject_cost=4),
                swo.Task("007", duration=2, family="red", fixed={"line": "Süd", "start": 3}),
                swo.Task("E", duration=3, family="blue", fixed={"line": "L1"}),
            ],
            {"red": {"blue": 2}, "blue": {"red": None}},
            setup_costs={"red": {"blue": 1.5}},
            setup_before_release=False,
            objective={"tardiness": 1, "setup": 2, "makespan": 0.5, "late_tasks": 3, "flow_time": 0.25},
        ),
    )
    shifts = swo.Line("L", shifts=["Mon-Fri 06:00-14:00", "Sat 22:00-06:00"], breaks=[("2027-03-16", "2027-03-17")])
    yield (
        "dated.json",
        swo.SchedulingProblem(
            [shifts],
            [
                swo.Task("A", duration="11 h", family="x", due=date(2027, 3, 15), resumable=True),
                swo.Task(
                    "B", duration=1.5 * hour, family="y", release="2027-03-29 07:00", due="2027-03-29T06:00+00:00"
                ),
            ],
            {"x": {"y": "0:20"}},
            start=monday,
            timezone="Europe/Berlin",
        ),
    )
    yield "naive.json", swo.SchedulingProblem(["L"], [swo.Task("A", duration=90, release=monday, due=monday + hour)])
    yield "timedeltas.json", swo.SchedulingProblem(["L"], [swo.Task("A", duration=2 * hour, due=hour)])
    yield "impossible.json", swo.SchedulingProblem(["L"], [swo.Task(name, duration=3, deadline=5) for name in "AB"])
    yield (
        "project.json",
        swo.ProjectProblem(
            {"crew": 3, "crane": {0: 0, 4: 1}},
            [
                swo.ProjectTask("dig", 3, demands={"crew": 2}, release=1),
                swo.ProjectTask("lift", 2, demands={"crane": 1}, predecessors={"dig": 1}, due=6, weight=2),
                swo.ProjectTask("done", 0, predecessors=["lift"]),
            ],
            objective={"makespan": 1, "tardiness": 2},
        ),
    )
    tasks = [swo.ProjectTask("dig", 3 * hour, demands={"crew": 1}, due=monday + hour)]
    yield "dated-project.json", swo.ProjectProblem({"crew": 1}, tasks, start=monday, timezone="America/New_York")
    graph = swo.ColoringProblem([(1, 2), (2, 3), (3, 1), (3, 10), (9, 10)], vertices=range(1, 11))
    yield "graph.col", graph
    yield "graph.col.b", graph
    yield "graph.col.gz", graph


def write_files():
    """{problem: its results}."""
    tables = {"plant.json": "csv tsv xlsx", "dated.json": "csv xlsx", "project.json": "csv xlsx"}
    tables |= {"graph.col": "csv tsv xlsx", "timedeltas.json": "csv"}
    results = {}
    for name, problem in problems():
        swo.write(problem, FILES / name)
        results[name] = [f"{name.partition('.')[0]}-result.{end}" for end in ("json", *tables.get(name, "").split())]
        for result in results[name]:
            swo.write(swo.solve(problem, iterations=20), FILES / result)
    swo.write(swo.solve(Sorting(), iterations=5), FILES / "custom-result.json")
    for template in ("template", "template.xlsx"):
        surface.run_command("template", FILES / template)
        swo.write(swo.solve(swo.read(FILES / template), iterations=20), FILES / "template-result.json")
        results[template] = ["template-result.json"]
    return results


def save(name, sections):
    """An entry a line."""
    texts = (
        f'"{title}": {{\n' + ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        for title, entries in sections.items()
    )
    (HERE / name).write_text("{" + "},\n".join(texts) + "}}\n")


def verdict(problem, result):
    found = swo.check(swo.read(FILES / problem), swo.read(FILES / result))
    return [found.valid, found.objective]


if __name__ == "__main__":
    FILES.mkdir()
    results = write_files()
    contents = {path.name: plain(swo.read(path)) for path in sorted(FILES.iterdir())}
    verdicts = {f"{name} {each}": verdict(name, each) for name in results for each in results[name]}
    save("contents.json", {"contents": contents, "verdicts": verdicts})
    flags = {command: surface.flags(command) for command in surface.COMMANDS}
    declarations = {file: surface.declarations(file) for file in surface.DECLARATION_FILES}
    public = {"names": surface.names(), "bases": surface.bases(), "flags": flags, "declarations": declarations}
    save("surface.json", public)
