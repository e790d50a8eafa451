"""Synthetic sparse graphs from a file: up to ten million edges beside DSATUR, then fifty million. Linux only."""

import argparse
import tempfile
from pathlib import Path
from statistics import median

import numpy as np

import swo
from bench import harness
from bench.coloring.peers import dsatur

EDGES_PER_VERTEX = 10
TIME_LIMIT = 6
GROWTH, ITERATIONS, REPEATS = 5, 20, 3


def uniform(size: int, rng: np.random.Generator) -> np.ndarray:
    return rng.integers(size, size=(EDGES_PER_VERTEX * size, 2))


def heavy_tailed(size: int, rng: np.random.Generator) -> np.ndarray:
    """A few hubs and many leaves, as in social networks."""
    return rng.permutation(size)[(size * rng.random((EDGES_PER_VERTEX * size, 2)) ** 2.5).astype(np.int64)]


def write(pairs: np.ndarray, file: Path) -> None:
    ends = pairs[pairs[:, 0] != pairs[:, 1]].ravel().tolist()
    file.write_bytes(b"%d %d\n" * (len(ends) // 2) % tuple(ends))


def first_coloring(file: Path) -> float:
    problem, reading = harness.timed(swo.read, file)
    return float(reading + swo.solve(problem, iterations=1).history[0].seconds)


def against_dsatur(largest: int) -> None:
    table = harness.Table(
        *("graph", "vertices", "first colouring, s", "colours", "solve, s", "command, s", "MB"),
        *("DSATUR colours", "DSATUR, s"),
    )
    for generate in (uniform, heavy_tailed):
        for size in (largest // 10, largest):
            with tempfile.TemporaryDirectory() as folder:
                file = Path(folder, "graph.txt")
                write(generate(size, np.random.default_rng(0)), file)
                result, whole, megabytes = harness.command(file, "--time-limit", str(TIME_LIMIT))
                first, problem = median(first_coloring(file) for _ in range(5)), swo.read(file)
            ours = first, result["objective"], result["seconds"], whole, round(megabytes)
            table.row(generate.__name__, size, *ours, *dsatur(problem))
    print(f"\nThe command ran with --time-limit {TIME_LIMIT}. The time to the first colouring includes reading.")


def growth(smaller: int) -> None:
    """The whole command, for a fixed number of iterations. The sizes take turns, so that both meet the same noise."""
    table, rows = harness.Table("edges", "colours", "command, s", "MB"), []
    with tempfile.TemporaryDirectory() as folder:
        files = {size: Path(folder, f"{size}.txt") for size in (smaller, GROWTH * smaller)}
        for size, file in files.items():
            write(uniform(size, np.random.default_rng(0)), file)
        turns = [
            [harness.command(file, "--iterations", str(ITERATIONS)) for file in files.values()] for _ in range(REPEATS)
        ]
    for size, runs in zip(files, zip(*turns, strict=True), strict=True):
        results, seconds, megabytes = zip(*runs, strict=True)
        rows.append((median(seconds), round(max(megabytes))))
        table.row(EDGES_PER_VERTEX * size, results[0]["objective"], *rows[-1])
    table.row("ratio", None, *(large / small for small, large in zip(*rows, strict=True)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vertices", type=int, default=10**6)
    vertices = parser.parse_args().vertices
    against_dsatur(vertices)
    growth(vertices)


if __name__ == "__main__":
    main()
