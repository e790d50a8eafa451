"""Public shops against their best known values, on one thread, and against CP-SAT on two."""

from itertools import groupby
from operator import itemgetter
from statistics import mean

import swo
from bench import harness
from bench.scheduling import shop_files


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=1)
    parser.add_argument("--seconds", type=float, default=3)
    parser.add_argument("--sets", nargs="*", help="by default, all that swo can state")
    parser.add_argument("--files", type=int, default=1000, help="at most this many of a set, evenly spread")
    parser.add_argument("--peer", type=float, metavar="SECONDS", help="run CP-SAT too, through PyJobShop")
    options = parser.parse_args()
    folder = harness.subfolder(options.data, "shops")
    table = harness.Table("shop", "operations", "best known", "swo", "excess, %", "CP-SAT", "its excess, %")
    for name, group in groupby(
        sorted(harness.read_rows(folder / "best.csv"), key=itemgetter("set")), itemgetter("set")
    ):
        rows = [row for row in group if options.only in row["name"] and name in (options.sets or [name])]
        count, excesses = min(options.files, len(rows)), []
        for row in (rows[(2 * number + 1) * len(rows) // (2 * count)] for number in range(count)):
            if shop := shop_files.read(folder / row["file"], row["format"]):
                try:
                    ours, theirs = _costs(shop, options.seconds, options.seeds, options.peer)
                except swo.InputError as error:
                    table.row(row["name"], len(shop.tasks), row["best"], f"refused: {error}", None, None, None)
                    continue
                excess = [cost and row["best"] and 100 * (cost / float(row["best"]) - 1) for cost in (ours, theirs)]
                table.row(row["name"], len(shop.tasks), row["best"], ours, excess[0], theirs, excess[1])
                excesses += [excess[0]] if row["best"] else []
        if excesses:
            table.row(f"mean of {name}", None, None, None, mean(excesses), None, None)


def _costs(shop: swo.SchedulingProblem, seconds: float, seeds: int, peer: float | None) -> tuple[float, float | None]:
    ours = mean(swo.solve(shop, time_limit=seconds, seed=seed).objective for seed in range(seeds))
    if not peer:
        return ours, None
    from bench.scheduling import peers

    return ours, peers.cp_sat_shop(shop, peer)


if __name__ == "__main__":
    main()
