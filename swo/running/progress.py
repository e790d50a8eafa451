"""The progress bar, on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from swo.budget import Budget
from swo.running.options import Options


class Standing(NamedTuple):
    best: float | None
    iterations: int
    work_done: float  # as a share of the default budget


@contextmanager
def progress_bar(options: Options, budget: Budget, standing: Callable[[], Standing]) -> Iterator[None]:
    """Draws at the budget's polls, if it is asked for and standard error is a terminal or a notebook."""
    if not options.progress or (not (sys.stderr and sys.stderr.isatty()) and "ipykernel" not in sys.modules):
        yield
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}")
    bar = Progress(*columns, console=Console(stderr=True), transient=True, auto_refresh=False)
    row = bar.add_task("starting", total=1)
    drawn_at = -1.0

    def draw() -> None:
        nonlocal drawn_at
        if budget.seconds - drawn_at < 0.1:
            return
        drawn_at, (best, iterations, work_done) = budget.seconds, standing()
        done = max(
            work_done,
            budget.seconds / options.time_limit if options.time_limit else 0,
            iterations / options.iterations if options.iterations else 0,
        )
        description = f"best {'none valid' if best is None else best}, iteration {iterations:,}"
        bar.update(row, completed=done, description=description)
        bar.refresh()

    budget.on_poll = draw
    try:
        with bar:
            yield
    finally:
        budget.on_poll = None
