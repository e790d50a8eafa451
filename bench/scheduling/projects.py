"""Projects: against CP-SAT on j120, with durations a thousand times as long, and at 10,000 tasks."""

import random
from dataclasses import replace
from statistics import mean, median

import swo
from bench import harness
from bench.scheduling import instances


def against_cp_sat(cases: list[instances.Case], seeds: int) -> None:
    from bench.scheduling.peers import cp_sat_makespan

    ours = [mean(instances.gap(run.objective, case.best) for run in case.runs(1, seeds)) for case in cases]
    theirs = [instances.gap(cp_sat_makespan(case.problem(), 10), case.best) for case in cases]
    table = harness.Table("solver", "mean gap %", "better on")
    table.row("swo, 1 s", mean(ours), sum(one < two for one, two in zip(ours, theirs, strict=True)))
    table.row("CP-SAT, 10 s", mean(theirs), sum(two < one for one, two in zip(ours, theirs, strict=True)))


def longer_durations(project: swo.ProjectProblem) -> None:
    """Durations that then gain up to 999 more share no factor, and seldom end together."""
    rng = random.Random(0)
    scaled = [
        swo.ProjectProblem(project.resources, [replace(task, duration=change(task.duration)) for task in project.tasks])
        for change in (int, lambda time: 1000 * time, lambda time: time and 1000 * time + rng.randrange(1000))
    ]
    table = harness.Table("method", "ms an iteration", "x 1,000", "x 1,000, blurred")
    for method, iterations in (("paper", 5000), ("doubleback", 5000), ("auto", 50)):
        runs = [[swo.solve(each, method=method, iterations=iterations) for each in scaled] for _ in range(5)]
        plain, *others = (median(run.seconds / run.iterations for run in each) for each in zip(*runs, strict=True))
        table.row(method, 1000 * plain, *(round(each / plain, 2) for each in others))


def large_project(size: int, spread: int) -> swo.ProjectProblem:
    """Synthetic. With predecessors from further back, more tasks compete for the resources."""
    rng, resources = random.Random(size), {f"R{number}": 20 for number in range(4)}
    tasks = (
        swo.ProjectTask(
            str(number),
            rng.randint(1, 10),
            demands={name: rng.randint(0, 10) for name in resources},
            predecessors=[str(other) for _ in range(2) if (other := number - rng.randint(1, spread)) >= 0],
        )
        for number in range(size)
    )
    return swo.ProjectProblem(resources, tasks)


def large_projects() -> None:
    table = harness.Table("tasks, spread", "model, s", "first valid, s", "makespan", "after 2 s", "took", "bound")
    for size, spread in ((10_000, 100), (10_000, 100_000)):
        project, building = harness.timed(large_project, size, spread)
        first, longer = swo.solve(project, target=10**9), swo.solve(project, time_limit=2)
        costs = first.objective, longer.objective, longer.seconds, longer.lower_bound
        table.row(f"{size}, {spread}", building, first.seconds, *costs)


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=3)
    parser.add_argument("--cp-sat", action="store_true", help="run the comparison, which takes ten minutes")
    options = parser.parse_args()
    longer_durations(next(instances.projects(options.data, "j120", "j12011_")).problem())
    large_projects()
    if options.cp_sat:
        against_cp_sat(list(instances.projects(options.data, "j120", options.only)), options.seeds)


if __name__ == "__main__":
    main()
