"""Runs HiGHS in a process of its own, because it may go for seconds without looking up and a thread cannot be ended.

This file is that process's script too, so it imports nothing of swo.
"""

import os
import pickle
import subprocess
import sys
import weakref
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from threading import Event, Thread
from typing import Any, BinaryIO

Call = tuple[Any, ...]  # the name of a method of highspy.Highs, and its arguments
Values = list[float] | None  # of the variables, if a solution was found

_POLL_SECONDS = 0.01
_FEASIBLE = 2


class Highs:
    """Where no process can be had, as where Python is embedded, a thread does the work and is waited for."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._can_start = _is_python()

    def start(self) -> None:
        """Loading HiGHS takes a moment, which can pass while the search goes on."""
        if self._process is None and self._can_start:
            with suppress(OSError):
                self._process = subprocess.Popen(
                    [sys.executable, "-P", __file__],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path)), "OPENBLAS_NUM_THREADS": "1"},
                    start_new_session=True,  # Ctrl-C is for the caller to answer.
                )
                self._end = weakref.finalize(self, _end, self._process)

    def close(self) -> None:
        if self._process is not None:
            self._process = None
            self._end()

    def run(self, calls: Sequence[Call], is_spent: Callable[[], bool]) -> Values:
        self.start()
        process, abandoned, done = self._process, Event(), Event()
        answers: list[Values] = []

        def work() -> None:
            try:
                with suppress(OSError, EOFError, pickle.UnpicklingError):  # The process has ended.
                    answers.append(_ask(process, calls) if process else _solve(calls, abandoned))
            finally:
                done.set()

        thread = Thread(target=work, name="swo-highs")
        thread.start()
        try:
            while not done.wait(_POLL_SECONDS) and not is_spent():
                pass
        finally:
            if not answers:
                abandoned.set()
                if process:
                    process.kill()
            thread.join()
            if abandoned.is_set():
                self.close()
        if process and not answers and not is_spent():
            self._can_start = False
            return self.run(calls, is_spent)
        return answers[0] if answers else None


def _is_python() -> bool:
    """In a program that embeds Python, the executable is that program."""
    return os.path.basename(sys.executable or "").lower().startswith("python") and not hasattr(sys, "frozen")


def _ask(process: Any, calls: Sequence[Call]) -> Values:
    _send(calls, process.stdin)
    values: Values = pickle.load(process.stdout)
    return values


def _send(item: object, pipe: BinaryIO) -> None:
    pickle.dump(item, pipe)
    pipe.flush()


def _end(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), process:  # Leaving it closes the pipes and waits.
        process.kill()
    process.wait()


def _solve(calls: Sequence[Call], abandoned: Event | None = None) -> Values:
    highs = import_module("highspy").Highs()
    for method, *arguments in calls:
        getattr(highs, method)(*arguments)
    if abandoned:
        highs.cbMipInterrupt += lambda event: event.interrupt(abandoned.is_set())
    highs.run()
    values = list(highs.getSolution().col_value) if highs.getInfo().primal_solution_status == _FEASIBLE else None
    highs.clear()  # It may be part of a reference cycle.
    return values


def _serve() -> None:
    """The main thread keeps reading, so that the process ends as soon as its caller does."""

    def answer(calls: Sequence[Call]) -> None:
        try:
            _send(_solve(calls), sys.stdout.buffer)
        except Exception:
            os._exit(1)

    try:
        import_module("highspy")
        while True:
            Thread(target=answer, args=(pickle.load(sys.stdin.buffer),)).start()
    finally:
        os._exit(0)


if __name__ == "__main__":
    _serve()
