"""The exam sets with a limit on the seats of a period: one second of swo, and with --peer a minute of CP-SAT."""

import math
from importlib.util import find_spec

import numpy as np

import swo
from bench import harness

SLACKS = (1.1, 1.5)
PEER_SECONDS = 60


def cp_sat(problem: swo.ColoringProblem, students: list[list[int]], most_periods: int) -> int | None:
    """Each student's exams are a clique. The largest is fixed, and periods open in order, against symmetry."""
    from ortools.sat.python import cp_model

    assert problem._capacity
    (seats, sizes), model = problem._capacity, cp_model.CpModel()
    is_open = [model.new_bool_var("") for _ in range(most_periods)]
    sits = [[model.new_bool_var("") for _ in is_open] for _ in sizes]
    for exam in sits:
        model.add_exactly_one(exam)
    for period, used in enumerate(is_open):
        model.add(cp_model.LinearExpr.weighted_sum([exam[period] for exam in sits], sizes.tolist()) <= seats * used)
        model.add_implication(used, is_open[max(period - 1, 0)])
        for exams in students:
            model.add_at_most_one([~used, *(sits[exam][period] for exam in exams)])
    for period, exam in enumerate(max(students, key=len)):
        model.add(sits[exam][period] == 1)
    model.minimize(sum(is_open))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = PEER_SECONDS, 2
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    periods = (int(np.argmax([solver.value(each) for each in exam])) for exam in sits)
    verdict = swo.check(problem, dict(zip(problem.vertices, periods, strict=True)))
    assert verdict.valid, verdict.violations
    return int(verdict.objective)


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=3)
    parser.add_argument("--peer", action="store_true", help="run CP-SAT wherever swo has no proof")
    options = parser.parse_args()
    if options.peer and not find_spec("ortools"):
        parser.error('OR-Tools is not installed; pip install -e ".[bench]"')
    table = harness.Table("exams", "slack", "seats", "bound", "swo, 1 s", "first", f"CP-SAT, {PEER_SECONDS} s")
    for row, path in harness.indexed(options.data, options.only, "real/toronto"):
        sizes = swo.read(path, capacity=1)._capacity.sizes
        for slack in SLACKS:
            # The mean load is that of the shortest timetable known without seats. The largest exam must fit.
            seats = max(math.ceil(slack * sizes.sum() / int(row["computed_colors"])), int(sizes.max()))
            problem = swo.read(path, capacity=seats)
            runs = [swo.solve(problem, time_limit=1, seed=seed) for seed in range(options.seeds)]
            first, peer = int(runs[0].history[0].objective), None
            if options.peer and any(run.status != "optimal" for run in runs):
                lines = {frozenset(line.split()) for line in path.read_text().splitlines()}
                students = sorted(sorted(map(problem._vertices.match, exams)) for exams in lines if len(exams) > 1)
                peer = cp_sat(problem, students, first) or "none"
            ours = " ".join(str(run.objective) for run in runs)
            table.row(row["name"], slack, seats, runs[0].lower_bound, ours, first, peer)


if __name__ == "__main__":
    main()
