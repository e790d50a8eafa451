"""How long Ctrl-C waits for its answer, at moments spread over the whole of a job. It needs POSIX signals."""

import argparse
import multiprocessing
import os
import signal
import tempfile
import time
from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from itertools import chain
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import swo
from bench import harness
from bench.scheduling import growth

Job = Callable[[], object]
PLANT_SECONDS = 5


class Answers(NamedTuple):
    seconds: float  # of the job, left alone
    worst_delay: float
    worst_moment: float
    raised: int  # how often KeyboardInterrupt came out
    returned: int


def measure(prepare: Callable[[], Job], signals: int) -> Answers:
    """In a child process, runs the job that `prepare` returns once undisturbed, and once more for each SIGINT.

    `prepare` is pickled, so it is a function of a module, or a partial of one.
    """
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    child = context.Process(target=_serve, args=(prepare, theirs), daemon=True)
    child.start()
    theirs.close()
    try:
        seconds, _ = _run(ours, child.pid, None)
        moments = [seconds * (number + 0.5) / signals for number in range(signals)]
        answers = [(*answer, moment) for moment in moments if (answer := _run(ours, child.pid, moment))]
    finally:
        child.kill()
        child.join()
    delay, _, moment = max(answers)
    raised = sum(has_raised for _, has_raised, _ in answers)
    return Answers(seconds, delay, moment, raised, len(answers) - raised)


def _run(pipe: Connection, child: int, moment: float | None) -> tuple[float, bool] | None:
    """The seconds from the signal, or else from the start, and whether the job raised. None if it ended first."""
    pipe.send("run")
    since = pipe.recv()
    is_late = moment is not None and pipe.poll(moment)
    if moment is not None and not is_late:
        since = time.monotonic()
        os.kill(child, signal.SIGINT)
    ended, has_raised = pipe.recv()
    return None if is_late or ended < since else (ended - since, has_raised)


def _serve(prepare: Callable[[], Job], pipe: Connection) -> None:
    job = prepare()
    while pipe.recv():
        outcome = None
        try:
            signal.signal(signal.SIGINT, signal.default_int_handler)
            pipe.send(time.monotonic())
            outcome = job()
            signal.signal(signal.SIGINT, signal.SIG_IGN)
        except KeyboardInterrupt as error:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            outcome = error
        pipe.send((time.monotonic(), isinstance(outcome, KeyboardInterrupt)))


def random_edges(vertices: int, edges: int) -> NDArray[np.int64]:
    rng = np.random.default_rng(0)
    ones = rng.integers(0, vertices, edges)
    return np.column_stack((ones, (ones + rng.integers(1, vertices, edges)) % vertices))


def color_array(vertices: int, edges: int, **options: object) -> Job:
    pairs = random_edges(vertices, edges)
    return lambda: swo.solve(swo.ColoringProblem(pairs), **options)


def color_file(path: Path, vertices: int, edges: int, **options: object) -> Job:
    with path.open("wb") as file:
        file.write(b"p edge %d %d\n" % (vertices, edges))
        for chunk in np.array_split(random_edges(vertices, edges) + 1, 100):
            file.write(b"e %d %d\n" * len(chunk) % tuple(chunk.ravel().tolist()))
    return lambda: swo.solve(swo.read(path), **options)


def graph_jobs(folder: Path, vertices: int, edges: int) -> Iterator[tuple[str, Callable[[], Job]]]:
    path = folder / "graph.col"
    for method, iterations in (("auto", 12), ("paper", 2)):
        yield f"graph file, {method}", partial(color_file, path, vertices, edges, method=method, iterations=iterations)
        yield f"graph array, {method}", partial(color_array, vertices, edges, method=method, iterations=iterations)


def schedule(case: growth.Case, tasks: int) -> Job:
    """A copy has no prepared form, so each run prepares its own."""
    plant = case.plant(tasks)
    return lambda: swo.solve(copy(plant), method=case.method, time_limit=PLANT_SECONDS)


def plant_jobs(tasks: int) -> Iterator[tuple[str, Callable[[], Job]]]:
    return ((f"plant, {case}", partial(schedule, case, tasks)) for case in growth.CASES)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--signals", type=int, default=20, help="for each job")
    parser.add_argument("--vertices", type=int, default=10**6)
    parser.add_argument("--edges", type=int, default=10**7)
    parser.add_argument("--tasks", type=int, default=100_000)
    parser.add_argument("--only", default="", help="run the jobs whose names contain this")
    options = parser.parse_args()
    table = harness.Table("job", "whole job, s", "worst delay, s", "sent at, s", "raised", "returned")
    with tempfile.TemporaryDirectory() as folder:
        for name, prepare in chain(
            graph_jobs(Path(folder), options.vertices, options.edges), plant_jobs(options.tasks)
        ):
            if options.only in name:
                table.row(name, *measure(prepare, options.signals))


if __name__ == "__main__":
    main()
