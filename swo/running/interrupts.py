"""Keeps Ctrl-C from breaking off the steps that save a run's result."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

STOP_SIGNALS = tuple(getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name))

_PATIENCE_SECONDS = 10  # Whoever still presses Ctrl-C after so long wants out of a step that is stuck.

Handler = Callable[[int, Any], object]


@contextmanager
def handling(replacement: Callable[[Any], Handler | None]) -> Iterator[None]:
    """Each stop signal gets the handler, if any, that `replacement` gives for its own. Only the main thread may."""
    with ExitStack() as restore:
        for number in STOP_SIGNALS if threading.current_thread() is threading.main_thread() else ():
            own = signal.getsignal(number)
            if own is not None and (handler := replacement(own)):
                restore.callback(signal.signal, number, own)
                signal.signal(number, handler)
        yield


@contextmanager
def held() -> Iterator[list[float]]:
    """Handlers run as ever, but a KeyboardInterrupt from one is only noted: its time joins the list."""
    times: list[float] = []

    def hold(handler: Handler, number: int, frame: Any) -> None:
        try:
            handler(number, frame)
        except KeyboardInterrupt:
            times.append(time.monotonic())
            if times[-1] - times[0] > _PATIENCE_SECONDS:
                raise

    with handling(lambda own: partial(hold, own) if callable(own) else None):
        yield times
