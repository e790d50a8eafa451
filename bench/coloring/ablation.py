"""What each ingredient of the colourer's method="auto" adds: the colours used when it alone is left out."""

from dataclasses import replace
from statistics import mean

import swo
from bench import harness
from swo.domains.coloring.methods import AUTO

FAMILIES = {
    "random": ["DSJC250.5", "DSJC500.9", "C2000.5", "flat1000_60_0"],
    "geometric": ["r1000.1c", "r1000.5"],
    "structured": ["latin_square_10", "le450_25c", "wap04a", "car-s-91", "wiki-Vote"],
    "mesh": ["wing"],
}
VARIANTS = {
    "auto": AUTO,
    **{f"no {name}": replace(AUTO, ingredients=AUTO.ingredients - {name}) for name in sorted(AUTO.ingredients)},
    "no SWO after the first colouring": replace(AUTO, swo_share=0),
    **{f'method="{name}"': name for name in ("paper", "ig", "impasse")},
}


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=2)
    parser.add_argument("--seconds", type=float, default=1)
    options = parser.parse_args()
    paths = {row["name"]: path for row, path in harness.indexed(options.data, "", "table3/", "more/", "real/")}
    problems = {name: harness.read(paths[name]) for names in FAMILIES.values() for name in names}
    table = harness.Table("variant", *FAMILIES, "sum", "proven optimal")
    for label, method in VARIANTS.items():
        runs = {
            name: [
                swo.solve(problem, method=method, time_limit=options.seconds, seed=seed)
                for seed in range(options.seeds)
            ]
            for name, problem in problems.items()
        }
        sums = [sum(mean(result.objective for result in runs[name]) for name in names) for names in FAMILIES.values()]
        proven = sum(result.status == "optimal" for results in runs.values() for result in results)
        table.row(label, *sums, sum(sums), proven / options.seeds)


if __name__ == "__main__":
    main()
