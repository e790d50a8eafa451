"""The public sets with windows or earliness, against their best known values."""

from pathlib import Path
from statistics import mean

import swo
from bench import harness
from bench.scheduling import timed_files

# Each set's folder, and its seconds for a run.
SETS = {
    "stars": ("windows/stars", 30),
    "oas": ("windows/oas", 2),
    "afscn": ("windows/afscn", 1),
    "airland-small": ("earliness/airland", 2),
    "airland-large": ("earliness/airland", 10),
    "common_due_date": ("earliness/common_due_date", 2),
}
_ROUNDING = 0.005  # of the published values


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=1)
    parser.add_argument("sets", nargs="*", help=f"of {', '.join(SETS)}; by default, all")
    parser.add_argument("--seconds", type=float, help="in place of each set's own limit")
    parser.add_argument("--every", type=int, default=1, help="run only one case in this many")
    parser.add_argument("--cp-sat", action="store_true", help="for afscn, which has no published value: give it 60 s")
    options = parser.parse_args()
    table = harness.Table("set", "limit, s", "runs", "reach the best", "mean gap %", "mean seconds", "missed")
    for label in options.sets or SETS:
        folder, seconds = harness.subfolder(options.data, SETS[label][0]), options.seconds or SETS[label][1]
        rows = [row for row in harness.read_rows(folder / "best.csv") if _belongs(label, row["file"])]
        gaps, took, missed = [], [], []
        for row in [row for row in rows if options.only in row["file"]][:: options.every]:
            problem = getattr(timed_files, folder.name)(folder / row["file"], row)
            profit = sum(task.reject_cost or 0 for task in problem.tasks)
            best = (
                float(row["best"]) if row["best"] else _served_by_cp_sat(folder / row["file"], options.cp_sat, profit)
            )
            optimum = abs(profit - best) if row["proven_optimal"] == "1" else None
            for seed in range(options.seeds):
                result = swo.solve(problem, time_limit=seconds, seed=seed, target=optimum)
                if result.violations:
                    raise SystemExit(f"no valid schedule for {row['file']}: {result.violations[0]}")
                excess = result.objective - abs(profit - best)
                gaps.append(100 * excess / max(best, 1))
                took.append(result.seconds)
                case = "/".join([row["file"].split(".")[0], *(row[key] for key in ("runways", "h") if key in row)])
                missed += [f"{case} by {excess:.4g}"] * (excess > _ROUNDING)
        table.row(label, seconds, len(gaps), len(gaps) - len(missed), mean(gaps), mean(took), ", ".join(missed))


def _belongs(label: str, file: str) -> bool:
    """In airland8, a landing has to keep its distance from more than the one before it."""
    if not label.startswith("airland"):
        return True
    number = int(file.split(".")[0].removeprefix("airland"))
    return number > 8 if label == "airland-large" else number < 8


def _served_by_cp_sat(path: Path, is_wanted: bool, otherwise: float) -> float:
    if not is_wanted:
        return otherwise
    from bench.scheduling import peers

    served = peers.cp_sat_passes(path, 60)
    print(f"CP-SAT serves {served} tasks")
    return served


if __name__ == "__main__":
    main()
