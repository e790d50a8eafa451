"""The exit statuses, and the signals that stop the command as Ctrl-C does."""

import atexit
import signal
import time
from contextlib import AbstractContextManager
from math import inf

from swo.running import interrupts

VALID, NO_SOLUTION, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130

_ECHO_SECONDS = 1  # One request may come as several signals, as when a terminal closes.


class Signals:
    def __init__(self) -> None:
        self._first: int | None = None
        self._raised_at = -inf

    def as_ctrl_c(self) -> AbstractContextManager[None]:
        """One that is ignored, as under nohup, stays so."""
        return interrupts.handling(lambda own: None if own == signal.SIG_IGN else self._interrupt)

    @property
    def name(self) -> str:
        return "Ctrl-C" if self._first in (None, signal.SIGINT) else signal.Signals(self._first or 0).name

    def status(self, otherwise: int) -> int:
        return otherwise if self._first is None else 128 + self._first

    def _interrupt(self, number: int, frame: object) -> None:
        if self._first is None:
            self._first = number
            atexit.register(_ignore_further_signals)
        if time.monotonic() - self._raised_at > _ECHO_SECONDS:
            self._raised_at = time.monotonic()
            raise KeyboardInterrupt


def _ignore_further_signals() -> None:
    """Python takes a moment to exit, in which one would replace the status."""
    for number in interrupts.STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
