"""The progress bar, on a terminal's standard error or in a notebook's cell."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from swo.budget import Budget
from swo.running.options import Options

_SECONDS_BETWEEN_DRAWINGS = 0.1


class RunState(NamedTuple):
    best: float | None
    iterations: int
    work_done: float  # as a share of the default budget


class Bar:
    """Shows nothing."""

    def draw(self, done: float, description: str) -> None:
        pass

    def make_way(self) -> None:
        """Something else may be printed before the next drawing."""

    def close(self) -> None:
        self.make_way()


class _TerminalBar(Bar):
    """A terminal that has gone is no reason to end a run, so its errors are dropped."""

    def __init__(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

        self._progress = Progress(
            *(BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}")),
            console=Console(file=sys.stderr, force_jupyter=False),
            transient=True,
            auto_refresh=False,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        self._row = self._progress.add_task("", total=1)

    def draw(self, done: float, description: str) -> None:
        self._progress.update(self._row, completed=done, description=description)
        with suppress(OSError, ValueError):
            self._progress.start()
            self._progress.refresh()

    def make_way(self) -> None:
        with suppress(OSError, ValueError):
            self._progress.live.stop()


class _NotebookBar(Bar):
    """A display that is updated in place, which needs no widgets."""

    def __init__(self) -> None:
        self._display = sys.modules["IPython.display"].display({"text/plain": ""}, raw=True, display_id=True)

    def draw(self, done: float, description: str) -> None:
        html = f'<progress value="{done:.3f}"></progress> {description}'
        self._display.update({"text/plain": f"{done:.0%} {description}", "text/html": html}, raw=True)

    def close(self) -> None:
        self._display.update({"text/plain": "", "text/html": ""}, raw=True)


@contextmanager
def progress_bar(options: Options, budget: Budget, state: Callable[[], RunState]) -> Iterator[Bar]:
    """Draws at the budget's polls, if it is asked for and has a terminal or a notebook to draw on."""
    bar = _open() if options.progress else None
    if bar is None:
        yield Bar()
        return
    drawn_at = -1.0

    def draw() -> None:
        nonlocal drawn_at
        if budget.seconds - drawn_at < _SECONDS_BETWEEN_DRAWINGS:
            return
        drawn_at, (best, iterations, work_done) = budget.seconds, state()
        done = max(
            work_done,
            budget.seconds / options.time_limit if options.time_limit else 0,
            iterations / options.iterations if options.iterations else 0,
        )
        bar.draw(min(done, 1), f"best {'none valid' if best is None else best}, iteration {iterations:,}")

    budget.on_poll = draw
    try:
        bar.draw(0, "starting")
        yield bar
    finally:
        budget.on_poll = None
        bar.close()


def _open() -> Bar | None:
    shell: Any = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    if hasattr(shell, "kernel") and "IPython.display" in sys.modules:
        return _NotebookBar()
    with suppress(AttributeError, ValueError):  # Standard error may be absent or closed.
        if sys.stderr.isatty():
            return _TerminalBar()
    return None
