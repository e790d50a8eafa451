"""Time to a given number of colours, against HEAD (Moalic and Gondran). HEAD_BIN names its executable."""

import os
import subprocess
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

import swo
from bench import harness

CASES = {
    **{"DSJC250.5": 28, "DSJC500.5": 49, "DSJC1000.5": 90, "flat300_26_0": 26},
    **{"flat300_28_0": 31, "DSJC500.9": 127, "DSJC1000.1": 21, "le450_25c": 26},
}
# A run that fails counts as this long.
MOST_SECONDS = 20


def swo_seconds(file: Path, colors: int, seed: int) -> float:
    result, seconds = harness.timed(
        lambda: swo.solve(swo.read(file, colors=colors), time_limit=MOST_SECONDS, seed=seed)
    )
    return MOST_SECONDS if result.violations else seconds


def head_seconds(file: Path, colors: int, seed: int) -> float:
    flags = f"-q -d {seed + 1} -w 10 -i 6000 -s {MOST_SECONDS}".split()
    arguments = [os.environ["HEAD_BIN"], *flags, file, str(colors)]
    environment = os.environ | {"OMP_NUM_THREADS": "1"}
    run, seconds = harness.timed(subprocess.run, arguments, capture_output=True, text=True, env=environment)
    if "Runs : " not in run.stdout:
        raise SystemExit(f"HEAD did not run: {run.stdout}{run.stderr}")
    return seconds if "Runs : 1 / 1" in run.stdout else MOST_SECONDS


def main() -> None:
    options = harness.argument_parser(__doc__, seeds=5).parse_args()
    solvers = [swo_seconds, head_seconds] if os.environ.get("HEAD_BIN") else [swo_seconds]
    table = harness.Table("graph", "colours", "swo, s", "HEAD, s", "times faster")
    ratios = []
    for row, path in harness.indexed(options.data, options.only, "table3/", "more/"):
        if row["name"] not in CASES:
            continue
        with tempfile.TemporaryDirectory() as folder:  # Both read the same plain text, on the clock.
            file, colors = Path(folder, "graph.col"), CASES[row["name"]]
            swo.write(swo.read(path), file)
            runs = [[solver(file, colors, seed) for solver in solvers] for seed in range(options.seeds)]
        ours, *peer = map(median, zip(*runs, strict=True))
        ratios += [seconds / ours for seconds in peer]
        table.row(row["name"], colors, ours, *((peer[0], round(ratios[-1], 1)) if peer else (None, None)))
    if ratios:
        print(f"\n{geometric_mean(ratios):.1f} times faster in geometric mean, and at least {min(ratios):.1f} times.")
    else:
        print("\nHEAD_BIN is not set, so HEAD was skipped.")


if __name__ == "__main__":
    main()
