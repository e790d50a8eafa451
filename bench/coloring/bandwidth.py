"""The GEOM graphs, whose edges keep colours apart, beside their best known spans."""

import swo
from bench import harness


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=1)
    parser.add_argument("--seconds", type=float, default=10)
    options = parser.parse_args()
    folder = harness.subfolder(options.data, "coloring/bandwidth")
    table, reached = harness.Table("graph", "best known", "bound", "auto", "seconds", "paper, 0.3 s"), []
    for row in harness.read_rows(folder / "best.csv"):
        if options.only not in row["file"]:
            continue
        problem, best = harness.read(folder / row["file"], bandwidth=True), int(row["best"])
        runs = [swo.solve(problem, time_limit=options.seconds, target=best, seed=seed) for seed in range(options.seeds)]
        paper = swo.solve(problem, method="paper", time_limit=0.3, target=best)
        spans, seconds = " ".join(str(run.objective) for run in runs), " ".join(f"{run.seconds:.2f}" for run in runs)
        table.row(row["file"].removesuffix(".col"), best, runs[0].lower_bound, spans, seconds, paper.objective)
        reached.append([run.objective <= best for run in runs])
    print(f"\nOf {len(reached)} graphs, each seed reached", *map(sum, zip(*reached, strict=True)))


if __name__ == "__main__":
    main()
