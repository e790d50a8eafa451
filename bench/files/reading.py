"""The time to read synthetic orders with dates, as CSV and as a workbook, and the time to import swo."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from bench import harness
from bench.scheduling import synthetic
from swo.files import delimited
from swo.files.workbooks import book

FAMILIES = 60


def orders(size: int) -> list[list[object]]:
    plant = synthetic.dated(synthetic.plant(size, families=FAMILIES))
    lines = [line.name for line in plant.lines]
    rows: list[list[object]] = [
        ["order", "family", "release", "due date", "weight", *(f"Line {line[1:]}" for line in lines)]
    ]
    for task in plant.tasks:
        durations = (task.durations.get(line, "") for line in lines)
        rows.append([task.name, task.family, task.release, task.due, task.weight, *durations])
    return rows


def import_seconds(statement: str) -> float:
    code = f"import time; started = time.perf_counter(); {statement}; print(time.perf_counter() - started)"
    return float(subprocess.check_output([sys.executable, "-c", code]))


def main() -> None:
    table = harness.Table("what", "first, s", "second, s", "ratio")
    writers = {"csv": delimited.to_csv, "xlsx": lambda rows: book.to_xlsx({"tasks": rows})}
    with tempfile.TemporaryDirectory() as folder:
        for extension, write in writers.items():
            seconds = []
            for size in (3000, 30_000):
                path = Path(folder, f"orders.{extension}")
                path.write_bytes(write(orders(size)))
                seconds.append(median(harness.timed(harness.read, path)[1] for _ in range(3)))
            table.row(f"3,000 and 30,000 orders, {extension}", *seconds, round(seconds[1] / seconds[0], 1))
    for statement in ("import swo", "from swo import solve", "from swo import *"):
        pairs = [(import_seconds("import numpy"), import_seconds(statement)) for _ in range(9)]
        numpy, ours = map(median, zip(*pairs, strict=True))
        table.row(f"import numpy, and {statement}", numpy, ours, round(ours / numpy, 2))


if __name__ == "__main__":
    main()
