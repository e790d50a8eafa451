"""The progress bar, on standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from swo.core import Search


@contextmanager
def progress_bar(search: Search, time_limit: float | None, iterations: int | None) -> Iterator[None]:
    """Draws while the search runs, where standard error is a terminal or a notebook."""
    if not (sys.stderr and sys.stderr.isatty()) and "ipykernel" not in sys.modules:
        yield
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    budget = search.budget
    columns = BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}")
    bar = Progress(*columns, console=Console(stderr=True), transient=True, auto_refresh=False)
    row = bar.add_task("starting", total=1)
    drawn_at = -1.0

    def draw() -> None:
        nonlocal drawn_at
        if budget.seconds - drawn_at < 0.1:
            return
        drawn_at = budget.seconds
        done = max(
            budget.work / budget.work_limit,
            budget.seconds / time_limit if time_limit else 0,
            search.iterations / iterations if iterations else 0,
        )
        best = "none valid" if search.best["violations"] else search.domain.objective_of(search.best["cost"])
        bar.update(row, completed=done, description=f"best {best}, iteration {search.iterations:,}")
        bar.refresh()

    budget.on_poll = draw
    try:
        with bar:
            yield
    finally:
        budget.on_poll = None
