"""How the time and the memory of reading grow from 10,000 rows to 100,000, in each layout. The tables are synthetic."""

import gc
import random
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from functools import partial
from pathlib import Path
from typing import Any

from bench import harness
from swo.files import delimited
from swo.files.workbooks import book

SIZES = 10_000, 100_000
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


def seconds(read: Callable[[], object]) -> float:
    """Of the processor, with the collector paused as the command has it."""
    gc.collect()
    gc.disable()
    started = time.process_time()
    problem = read()
    spent = time.process_time() - started
    gc.enable()
    del problem
    return spent


def megabytes(read: Callable[[], object]) -> float:
    """The peak of what Python allocates."""
    tracemalloc.start()
    read()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    table = harness.Table("layout", "10,000 rows, s", "100,000, s", "ratio", "10,000 rows, MB", "100,000, MB", "ratio")
    cases = [*((layout, "") for layout in (operations, orders, export, registry, ticks)), (operations, ".xlsx")]
    for layout, suffix in cases:
        with tempfile.TemporaryDirectory() as folder:
            paths = [saved(layout(size, random.Random(0)), Path(folder, f"{size}{suffix}")) for size in SIZES]
            reads = [partial(harness.read, path) for path in paths]
            times = [min(each) for each in zip(*(map(seconds, reads) for _ in range(REPEATS)), strict=True)]
            peaks = [round(megabytes(read), 1) for read in reads]
        table.row(
            layout.__name__ + suffix, *times, round(times[1] / times[0], 1), *peaks, round(peaks[1] / peaks[0], 1)
        )


if __name__ == "__main__":
    main()
