"""The time to read synthetic orders with dates, as CSV and as a workbook, and the time to import swo."""

import random
import subprocess
import sys
import tempfile
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median

import harness

from swo.files import delimited
from swo.files.workbooks import book

LINES, FAMILIES = 13, 60


def orders(size: int) -> list[list[object]]:
    rng = random.Random(size)
    rows: list[list[object]] = [
        ["order", "family", "release", "due date", "weight", *(f"Line {n}" for n in range(LINES))]
    ]
    for number in range(size):
        release = datetime(2027, 1, 4, 6) + timedelta(minutes=rng.randrange(15 * size))
        due, lines = release + timedelta(minutes=rng.randrange(6000)), rng.sample(range(LINES), 5)
        durations = [rng.randint(40, 400) if line in lines else "" for line in range(LINES)]
        rows.append([f"SO-{number}", f"C{rng.randrange(FAMILIES)}", release, due, rng.randint(1, 3), *durations])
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
