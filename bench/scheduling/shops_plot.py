"""Draws quality against time for each set, from what `bench.scheduling.shops --peer` has recorded."""

import argparse
import csv
from pathlib import Path
from statistics import mean

from matplotlib.figure import Figure

from bench.scheduling.shops import OUR_SECONDS, PEER_SECONDS

_COLUMNS = 6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("record", type=Path)
    parser.add_argument("picture", type=Path)
    options = parser.parse_args()
    sets = _gaps(options.record)
    rows = -(-len(sets) // _COLUMNS)
    figure = Figure((2 * _COLUMNS, 1.7 * rows), layout="constrained")
    for number, (name, files) in enumerate(sets.items(), 1):
        ours, theirs = [mean(gaps) for gaps in list(zip(*files, strict=True))[:-1]], [gaps[-1] for gaps in files]
        axes = figure.add_subplot(rows, _COLUMNS, number, xscale="log", xlim=(0.07, 45))
        axes.set_title(name + " (CP-SAT: none)" * (None in theirs), fontsize=9)
        axes.plot(OUR_SECONDS, ours, "o-", label="swo, one thread")
        axes.plot([PEER_SECONDS], [None if None in theirs else mean(theirs)], "s", label="CP-SAT, two workers")
        axes.set_xticks([0.1, 1, 3, 30], ["0.1", "1", "3", "30"])
        print(f"| {name} | {ours[-1]:.2f} | {'none' if None in theirs else f'{mean(theirs):.2f}'} |")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=2)
    figure.supxlabel("time limit, s")
    figure.supylabel("mean gap, %")
    figure.savefig(options.picture, dpi=80)


def _gaps(record: Path) -> dict[str, list[list]]:
    """By set and file. Where no value is published, the best of the runs stands for it."""
    sets: dict[str, list[list]] = {}
    for name, _, best, *costs in csv.reader(record.read_text().splitlines()):
        least = float(best or min(map(float, filter(None, costs))))
        sets.setdefault(name, []).append([100 * (float(cost) / least - 1) if cost else None for cost in costs])
    return sets


if __name__ == "__main__":
    main()
