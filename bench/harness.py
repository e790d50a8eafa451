"""What the benchmarks share: their arguments, their data and their tables."""

import argparse
import csv
import json
import platform
import re
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import swo
from swo.domains.coloring.graph import kernels

ROOT = Path(__file__).parents[1]
T = TypeVar("T")


def argument_parser(description: str | None, seeds: int, has_data: bool = True) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    if has_data:
        parser.add_argument("--data", type=Path, required=True, help="the folder that bench.fetch fills")
    parser.add_argument("--seeds", type=int, default=seeds)
    parser.add_argument("--only", default="", help="run the instances whose names contain this")
    return parser


def subfolder(data: Path, path: str) -> Path:
    """`data` may be the top folder, or any on the way down to `path`."""
    parts = Path(path).parts
    for skipped in range(len(parts)):
        if data.joinpath(*parts[skipped:]).is_dir():
            return data.joinpath(*parts[skipped:])
    if data.is_dir() and data.resolve().name == parts[-1]:
        return data
    raise SystemExit(f"{data} has no {path}; docs/benchmarks.md describes the data")


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def table3(data: Path, only: str) -> Iterable[tuple[dict[str, str], swo.ColoringProblem]]:
    """Each row of the paper's table, with its graph."""
    for row in read_rows(ROOT / "bench/coloring/published_colors.csv"):
        if only in row["graph"]:
            yield row, swo.read(table3_file(data, row["graph"]))


def table3_file(data: Path, graph: str) -> Path:
    return next(subfolder(data, "coloring/table3").glob(f"{graph}.[ce]*"))


def indexed(data: Path, only: str, *folders: str) -> Iterable[tuple[dict[str, str], Path]]:
    """The rows of the colouring index that lie in these folders, each with its `name` and its file."""
    top = subfolder(data, "coloring")
    for row in read_rows(top / "index.csv"):
        name = re.sub(r"(\.(col|b|xz|stu|graph|edgelist|txt|mtx))+$", "", Path(row["path"]).name)
        if row["path"].startswith(folders) and only in name:
            yield row | {"name": name}, top / row["path"]


def read(path: Path, **options: Any) -> Any:
    """Without the warnings about loops, which several public graphs have."""
    with warnings.catch_warnings(action="ignore", category=swo.InputWarning):
        return swo.read(path, **options)


def timed(function: Callable[..., T], *arguments: Any, **options: Any) -> tuple[T, float]:
    started = time.perf_counter()
    value = function(*arguments, **options)
    return value, time.perf_counter() - started


def peak_megabytes() -> float:
    """This process's own high-water mark, on Linux: the one that getrusage reports starts from its parent's."""
    line = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    return int(line.split()[1]) * 1024 / 1e6


_MEASURED_COMMAND = """
import sys, swo.cli
swo.cli.main(sys.argv[1:])
from bench.harness import peak_megabytes
print(peak_megabytes())
"""


def command(file: Path, *flags: str) -> tuple[dict[str, Any], float, float]:
    """Runs `swo solve` in a process of its own, on Linux. Returns its result, its seconds and its peak MB."""
    arguments = [sys.executable, "-c", _MEASURED_COMMAND, "solve", str(file), "--json", "--workers", "1", *flags]
    run, seconds = timed(subprocess.run, arguments, stdout=subprocess.PIPE, check=True)
    result, megabytes = run.stdout.splitlines()
    return json.loads(result), seconds, float(megabytes)


class Table:
    """Prints Markdown, a row as soon as it is known."""

    def __init__(self, *headings: str) -> None:
        print(f"\nswo {swo.__version__}, {kernels.NAME} kernels, {platform.machine()}\n")
        self._widths = [max(len(heading), 7) for heading in headings]
        self._widths[0] = max(self._widths[0], 18)
        self.row(*headings)
        self.row(*("---" for _ in headings))

    def row(self, *cells: object) -> None:
        texts = [
            "" if cell is None else f"{round(cell, 3):g}" if isinstance(cell, float) else str(cell) for cell in cells
        ]
        padded = (text.ljust(width) for text, width in zip(texts, self._widths, strict=True))
        print("|", " | ".join(padded), "|", flush=True)
