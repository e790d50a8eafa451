"""Public shops and projects with modes: against their best known values, or side by side with CP-SAT."""

import csv
from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from typing import Any

import swo
from bench import harness
from bench.scheduling import shop_files

# Each set's own limit. The others get the default.
SECONDS = dict.fromkeys(["ft", "la", "orb"], 5) | {"j20": 1, "j30": 2}
SECONDS |= dict.fromkeys(["ta", "dmu", "tai", "dct", "dauzere", "behnke", "hybrid", "flow", "workers"], 30)
DEFAULT_SECONDS = 10
OUR_SECONDS, PEER_SECONDS = (0.1, 0.3, 1, 3), 30

Case = tuple[str, Any, float | None]  # its name, its problem and its best known value


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=1)
    parser.add_argument("--seconds", type=float, help="by default, each set has its own limit")
    parser.add_argument("--sets", nargs="*", help="by default, all that swo can state")
    parser.add_argument("--files", type=int, default=1000, help="at most this many of a set, evenly spread")
    parser.add_argument("--peer", type=Path, metavar="CSV", help="compare with CP-SAT, and add the runs to this file")
    options = parser.parse_args()
    sets = _rows_by_set(options.data)
    if options.peer:
        table = harness.Table("file", "best known", *(f"{seconds} s" for seconds in OUR_SECONDS), "CP-SAT")
    else:
        table = harness.Table("file", "tasks", "best known", "swo", "gap, %")
    for name in options.sets or sets:
        cases = _cases([row for row in sets[name] if options.only in row["name"]], options.files)
        if options.peer:
            _side_by_side(table, name, cases, options.peer)
        else:
            _against_the_best(table, name, cases, options.seconds or SECONDS.get(name, DEFAULT_SECONDS), options.seeds)


def _against_the_best(table: harness.Table, name: str, cases: Iterator[Case], seconds: float, seeds: int) -> None:
    """A run ends once it reaches the best known value."""
    gaps = []
    for file, problem, best in cases:
        if best:
            ours = mean(_cost(problem, seconds, seed=seed, target=best) for seed in range(seeds))
            gaps.append(100 * (ours / best - 1))
            table.row(file, len(problem.tasks), best, ours, gaps[-1])
    if gaps:
        table.row(f"mean of {name}", None, None, None, mean(gaps))


def _side_by_side(table: harness.Table, name: str, cases: Iterator[Case], record: Path) -> None:
    from bench.scheduling import peers

    for file, problem, best in cases:
        ours = [_cost(problem, seconds) for seconds in OUR_SECONDS]
        solve = peers.cp_sat_makespan if isinstance(problem, swo.ProjectProblem) else peers.cp_sat_shop
        theirs = (peers.cp_sat_stages if name == "hybrid" else solve)(problem, PEER_SECONDS)
        table.row(file, best, *ours, theirs)
        with record.open("a", newline="") as out:
            csv.writer(out).writerow([name, file, best, *ours, theirs])


def _cost(problem: Any, seconds: float, **options: Any) -> float:
    result = swo.solve(problem, time_limit=seconds, **options)
    if result.violations:
        raise SystemExit(f"the schedule is invalid: {result.violations[0]}")
    return result.objective


def _rows_by_set(data: Path) -> dict[str, list[dict[str, Any]]]:
    sets: dict[str, list[dict[str, Any]]] = {}
    for folder in (harness.subfolder(data, name) for name in ("shops", "projects/multimode")):
        for row in harness.read_rows(folder / "best.csv"):
            path = folder / row["file"]
            row = {"set": path.parent.name, "name": path.stem, "format": "mm", **row, "path": path}
            sets.setdefault(row["set"], []).append(row)
    return sets


def _cases(rows: list[dict[str, Any]], most: int) -> Iterator[Case]:
    count = min(most, len(rows))
    for row in (rows[(2 * number + 1) * len(rows) // (2 * count)] for number in range(count)):
        if problem := shop_files.read(row["path"], row["format"]):
            yield row["name"], problem, float(row["best"]) if row["best"] else None


if __name__ == "__main__":
    main()
