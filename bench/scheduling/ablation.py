"""What each ingredient of the scheduler adds: the mean gap in percent, and paired seeds won and lost against auto."""

from dataclasses import replace
from statistics import mean

from bench import harness
from bench.scheduling import instances
from swo.domains.scheduling.search.lines.methods import AUTO, PAPER, RECOMBINE, Scheduler

GROUPS = {
    "cables": ["cables-148", "cables-297"],
    "wtsds": ["wt_sds_61", "wt_sds_91"],
    "vallada": ["I_100_10_S_1-99_1"],
}


def changed(method: Scheduler, *names: str) -> Scheduler:
    return replace(method, ingredients=method.ingredients ^ set(names))


VARIANTS = {
    "auto": AUTO,
    **{f"no {name}": changed(AUTO, name) for name in sorted(AUTO.ingredients - {"chains"})},
    "recombine": RECOMBINE,
    "paper": PAPER,
    "paper, no prefix": changed(PAPER, "prefix"),
    "paper and slack": changed(PAPER, "slack"),
    "paper and sacrifices": changed(PAPER, "sacrifices"),
    "paper, sacrifices and stretches": changed(PAPER, "sacrifices", "stretches"),
}


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=10)
    parser.add_argument("--seconds", type=float, default=1)
    options = parser.parse_args()
    groups = [[case for case in instances.plants(options.data, name) if case.name in GROUPS[name]] for name in GROUPS]
    table = harness.Table("variant", *GROUPS, "won", "lost")
    costs = {}
    for label, method in VARIANTS.items():
        if options.only in label or label == "auto":
            runs = {
                case: case.runs(options.seconds, options.seeds, method=method) for cases in groups for case in cases
            }
            gaps = (
                mean(instances.gap(run.objective, case.best) for case in cases for run in runs[case])
                for cases in groups
            )
            costs[label] = [run.objective for each in runs.values() for run in each]
            pairs = list(zip(costs[label], costs["auto"], strict=True))
            won, lost = sum(one < other for one, other in pairs), sum(one > other for one, other in pairs)
            table.row(label, *(round(gap, 2) for gap in gaps), won, lost)


if __name__ == "__main__":
    main()
