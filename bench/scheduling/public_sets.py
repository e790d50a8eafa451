"""The public sets of plants and of projects. A run stops early at the best known value, so it hardly ever beats it."""

from statistics import mean

from bench import harness
from bench.scheduling import instances

# The seconds for a run, and the start of the names of the cases, if only some belong.
SETS = {
    "wtsds": ("wtsds", 5, ""),
    "parallel_wt": ("parallel_wt", 2, ""),
    "masclib": ("masclib", 10, ""),
    "vallada-small": ("vallada", 30, ("I_6_", "I_8_", "I_10_", "I_12_")),
    "vallada-large": ("vallada", 30, ("I_50_", "I_100_", "I_150_", "I_200_", "I_250_")),
    "j30": ("j30", 1, ""),
    "j60": ("j60", 2, ""),
    "j120": ("j120", 10, ""),
    "rg300": ("rg300", 10, ""),
    "patterson": ("patterson", 1, ""),
}


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=3)
    parser.add_argument("sets", nargs="*", help=f"of {', '.join(SETS)}; by default, all")
    parser.add_argument("--method", default="auto")
    parser.add_argument("--seconds", type=float, help="in place of each set's own limit")
    options = parser.parse_args()
    table = harness.Table("set", "limit, s", "runs", "reach the best", "%", "mean gap %", "mean seconds", "missed")
    for label in options.sets or SETS:
        folder, seconds, names = SETS[label]
        seconds = options.seconds or seconds
        find = instances.projects if folder in instances.PROJECT_SETS else instances.plants
        cases = [case for case in find(options.data, folder, options.only) if case.name.startswith(names)]
        runs = {case: case.runs(seconds, options.seeds, target=case.best, method=options.method) for case in cases}
        gaps = {case.name: [instances.gap(run.objective, case.best) for run in runs[case]] for case in cases}
        flat = [gap for each in gaps.values() for gap in each]
        hits = sum(gap <= 0 for gap in flat)
        missed = ", ".join(f"{name} {mean(each):.2g}%" for name, each in gaps.items() if max(each) > 0)
        took = mean(run.seconds for each in runs.values() for run in each)
        table.row(label, seconds, len(flat), hits, round(100 * hits / len(flat), 1), mean(flat), round(took, 2), missed)


if __name__ == "__main__":
    main()
