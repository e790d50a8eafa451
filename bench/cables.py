"""The synthetic cable plants: method="paper" against the reference values, and against CP-SAT."""

from statistics import mean

import harness

import swo

LARGEST = 297
CP_SAT_FROM = 148


def costs(problem: swo.SchedulingProblem, seconds: float, seeds: int) -> list[float]:
    results = [swo.solve(problem, method="paper", time_limit=seconds, seed=seed) for seed in range(seeds)]
    if any(result.violations for result in results):
        raise SystemExit(f"no valid schedule for {problem} in {seconds} s")
    return [result.objective for result in results]


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=5)
    parser.add_argument("--cp-sat", action="store_true", help="also give CP-SAT 60 s on the larger plants")
    options = parser.parse_args()
    folder = harness.subfolder(options.data, "scheduling/cables")
    table = harness.Table("plant", "reference", "mean, 5 s", "gap %", "worst gap %", "mean, 1 s", "CP-SAT, 60 s")
    for row in harness.read_rows(folder / "best.csv"):
        problem, reference = swo.read(folder / row["file"]), int(row["best"])
        if options.only not in row["file"] or len(problem.tasks) > LARGEST:
            continue
        slow, quick = costs(problem, 5, options.seeds), costs(problem, 1, options.seeds)
        peer = None
        if options.cp_sat and len(problem.tasks) >= CP_SAT_FROM:
            from scheduling_peers import cp_sat

            peer = cp_sat(problem, 60) or "none valid"
        gaps = (round(100 * (cost / reference - 1), 1) for cost in (mean(slow), max(slow)))
        table.row(row["file"], reference, mean(slow), *gaps, mean(quick), peer)


if __name__ == "__main__":
    main()
