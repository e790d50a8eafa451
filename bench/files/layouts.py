"""How the time and the memory of reading grow from 10,000 rows to 100,000, in each layout. The tables are synthetic."""

import gc
import multiprocessing
import random
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from datetime import date, timedelta
from pathlib import Path
from typing import Any

import numpy as np

from bench import harness
from swo.files import delimited
from swo.files.workbooks import book

SIZES = 10_000, 100_000
WARM_UP = 200  # rows, which are read first so that imports do not count
REPEATS = 3

Tables = dict[str, list[list[Any]]]


def operations(size: int, rng: random.Random) -> Tables:
    rows = ([f"J{row // 10}", row % 10, f"M{rng.randrange(20)}", rng.randint(1, 99), row // 10] for row in range(size))
    return {"tasks": [["job", "step", "machine", "duration", "due"], *rows]}


def orders(size: int, rng: random.Random) -> Tables:
    rows = ([f"O{row}", f"P{rng.randrange(50)}", rng.randint(1, 500), row] for row in range(size))
    steps = ([f"P{row // 2}", row % 2, f"M{rng.randrange(20)}", rng.randint(1, 9)] for row in range(100))
    return {
        "orders": [["order", "product", "quantity", "due"], *rows],
        "routings": [["product", "step", "machine", "time per piece"], *steps],
    }


def export(size: int, rng: random.Random) -> Tables:
    """A summary and nine tasks, again and again. Each summary follows the one before."""

    def rows() -> Iterator[list[Any]]:
        for row in range(size):
            day = date(2027, 3, 1) + timedelta(weeks=row // 100)
            link = f"{row - 10}" * (row > 0) if row % 10 == 0 else f"{row - 1}SS+1 day" * (row % 10 > 1)
            who = f"R{rng.randrange(20)}" * (row % 10 > 0)
            yield [row, f"Task {row}", "2 days", day, day + timedelta(days=1), link, 1 + (row % 10 > 0), who]

    return {
        "tasks": [["ID", "Name", "Duration", "Start", "Finish", "Predecessors", "Outline Level", "Resources"], *rows()]
    }


def registry(size: int, rng: random.Random) -> Tables:
    rows = ([row // 5, f"Student {row // 5}", f"C{rng.randrange(size // 100)}", 4] for row in range(size))
    return {"enrolments": [["Roll No", "Name", "Course Code", "Credits"], *rows]}


def ticks(size: int, rng: random.Random) -> Tables:
    rows = ([f"S{row}", *("x" * (rng.random() < 0.2) for _ in range(20))] for row in range(size))
    return {"choices": [["Student", *(f"E{exam}" for exam in range(20))], *rows]}


def saved(tables: Tables, path: Path) -> Path:
    if path.suffix:
        path.write_bytes(book.to_xlsx(tables))
        return path
    path.mkdir()
    for name, rows in tables.items():
        (path / f"{name}.csv").write_bytes(delimited.to_csv(rows))
    return path


def cost_of_reading(path: Path) -> tuple[float, float]:
    """Seconds of the processor and megabytes, in a fresh process whose collector is paused, as the command's is."""
    gc.disable()
    harness.read(path.with_name(f"{WARM_UP}{path.suffix}"))
    before, started = harness.peak_megabytes(), time.process_time()
    harness.read(path)
    return time.process_time() - started, harness.peak_megabytes() - before


def measured(path: Path) -> tuple[float, float]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(cost_of_reading, path).result()


def main() -> None:
    table = harness.Table("layout", "10,000 rows, s", "100,000, s", "ratio", "10,000 rows, MB", "100,000, MB", "ratio")
    cases = [*((layout, "") for layout in (operations, orders, export, registry, ticks)), (operations, ".xlsx")]
    for layout, suffix in cases:
        with tempfile.TemporaryDirectory() as folder:
            sizes = WARM_UP, *SIZES
            _, *paths = (saved(layout(size, random.Random(0)), Path(folder, f"{size}{suffix}")) for size in sizes)
            runs = np.array([list(map(measured, paths)) for _ in range(REPEATS)])
        times, peaks = np.median(runs, axis=0).T.tolist()
        ratios = [round(large / small, 1) for small, large in (times, peaks)]
        table.row(layout.__name__ + suffix, *times, ratios[0], *map(round, peaks), ratios[1])


if __name__ == "__main__":
    main()
