"""method="auto" on the public graphs, against the best known values; with --peers, against GCol and DSATUR."""

import argparse
from statistics import mean

import swo
from bench import harness

SECONDS = 10


def against_best_known(options: argparse.Namespace, *folders: str) -> None:
    table = harness.Table(
        "graph", "best known", f"colours, {options.seconds:g} s", "lower bound", "status", "found at, s"
    )
    pairs = []
    for row, path in harness.indexed(options.data, options.only, *folders):
        problem, best = harness.read(path), int(row["best_known"] or row.get("computed_colors") or 0)
        results = [swo.solve(problem, time_limit=options.seconds, seed=seed) for seed in range(options.seeds)]
        colors, last = mean(result.objective for result in results), results[-1]
        table.row(row["name"], best or None, colors, last.lower_bound, last.status, round(last.history[-1].seconds, 2))
        pairs += [(best, colors)] * bool(best)
    table.row("sum", *map(sum, zip(*pairs, strict=True)), None, None, None)
    print(f"\nThe best known value on {sum(colors <= best for best, colors in pairs)} of {len(pairs)} graphs.")


def against_peers(options: argparse.Namespace) -> None:
    from bench.coloring.peers import dsatur, tabucol

    table = harness.Table("graph", "swo, 1 s", f"GCol, {SECONDS} s", "DSATUR")
    rows = []
    for row, problem in harness.table3(options.data, options.only):
        ours = max(swo.solve(problem, time_limit=1, seed=seed).objective for seed in range(options.seeds))
        rows.append((ours, tabucol(problem, SECONDS), dsatur(problem)[0]))
        table.row(row["graph"], *rows[-1])
    table.row("sum", *map(sum, zip(*rows, strict=True)))
    print(f"\nWorse than a peer on {sum(ours > min(peers) for ours, *peers in rows)} of {len(rows)} graphs.")


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=1)
    parser.add_argument("--peers", action="store_true", help="one second against the peers, by the worst seed")
    parser.add_argument("--seconds", type=float, default=SECONDS, help="for each run, without --peers")
    options = parser.parse_args()
    if options.peers:
        against_peers(options)
    else:
        against_best_known(options, "table3/")
        against_best_known(options, "more/", "real/")


if __name__ == "__main__":
    main()
