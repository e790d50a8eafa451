"""Many problems, each solved whole by one worker."""

import os
from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from math import inf
from threading import Event, Thread
from typing import Any

from swo.domains.kind import another
from swo.domains.registry import kind_of
from swo.errors import ExecutorWarning, warn
from swo.result import Result
from swo.running import interrupts
from swo.running.cluster import messages
from swo.running.cluster.pools import POLL_SECONDS, Pool, failure_of, finished
from swo.running.options import Options
from swo.running.run import Run, searches_at_once
from swo.running.threads import start


class Batch:
    def __init__(self, problems: Sequence[Any], options: Options) -> None:
        self._problems = problems
        self._workers = min((searches_at_once(problem, options, options.workers) for problem in problems), default=1)
        self._cancel = options.cancel
        self._halt = Event()
        self._options = replace(options, workers=1, cancel=None)
        self._outcomes: list[Result | BaseException | None] = [None] * len(problems)
        self._stop: str | None = None

    def solve(self, pool: Pool | None) -> list[Result]:
        """What a pool leaves undone is solved here, and once the batch is stopped, with one construction each."""
        if pool is not None:
            try:
                self._on(pool)
            except KeyboardInterrupt:
                self._end("interrupted")
        self._in_threads([number for number, outcome in enumerate(self._outcomes) if outcome is None])
        results = [outcome if isinstance(outcome, Result) else None for outcome in self._outcomes]
        for number, outcome in enumerate(self._outcomes):
            if isinstance(outcome, BaseException):
                outcome.add_note(f"In problems[{number}].")
                vars(outcome)["results"] = results
                raise outcome
        return [result for result in results if result is not None]

    def _in_threads(self, numbers: list[int]) -> None:
        jobs, seen = deque[tuple[int, Any, Options]](), set()
        workers = min(self._workers, len(numbers))
        for number in numbers:
            problem, rule = self._problems[number], self._options.prioritizer
            if kind_of(problem).has_state and id(problem) in seen:
                problem = another(problem)
            seen.add(id(self._problems[number]))
            rule = another(rule) if workers > 1 else rule
            jobs.append((number, problem, replace(self._options, prioritizer=rule, cancel=self._halt)))
        threads = [Thread(target=self._work, args=(jobs,), name="swo-batch", daemon=True) for _ in range(workers)]
        with interrupts.held() as interrupted:
            try:
                self._heed_cancel()
                for thread in threads:
                    start(thread, self._workers)
                for thread in threads:
                    while thread.is_alive():
                        thread.join(POLL_SECONDS)
                        self._end("interrupted") if interrupted else self._heed_cancel()
            finally:  # After an error here, no thread goes on with the batch.
                jobs.clear()
                self._halt.set()

    def _work(self, jobs: deque[tuple[int, Any, Options]]) -> None:
        with suppress(IndexError):  # None is left.
            while True:
                number, problem, options = jobs.popleft()
                try:
                    result = Run(problem, options).finish()
                    self._note(number, replace(result, stop=self._stop) if result.stop == "cancelled" else result)
                except BaseException as error:
                    self._note(number, error)

    def _note(self, number: int, outcome: Result | BaseException) -> None:
        self._outcomes[number] = outcome
        if isinstance(outcome, KeyboardInterrupt) or (isinstance(outcome, Result) and outcome.stop == "interrupted"):
            self._end("interrupted")

    def _on(self, pool: Pool) -> None:
        request = messages.pack((self._options, None, inf), pool.pickler)
        waiting = deque(enumerate([messages.pack(problem, pool.pickler) for problem in self._problems]))
        at_once = min((pool.at_once(problem, self._options, len(waiting)) for problem in self._problems), default=1)
        running: dict[Future[Any], int] = {}
        failure: object = None
        try:
            while (waiting or running) and not self._stop and not pool.trouble:
                while waiting and len(running) < at_once:
                    number, payload = waiting.popleft()
                    token = os.urandom(12).hex()
                    running[pool.submit(None, messages.run_round, token, request, payload, pool.pickler)] = number
                for future in finished(running):
                    number = running.pop(future)
                    failure = self._take_in(number, future) or failure
                self._heed_cancel()
        finally:
            for future in running:
                future.cancel()
        if not self._stop and (failure or waiting or running):
            warn(f"the executor failed ({failure or pool.trouble}); the rest is solved here", ExecutorWarning)

    def _take_in(self, number: int, future: Future[Any]) -> object:
        """Returns the executor's failure, if any."""
        if failure := failure_of(future):
            return failure
        try:
            outcome = messages.unpack(future.result(), self._problems[number])
        except Exception as error:
            return error
        if isinstance(outcome, KeyboardInterrupt):  # It came before any solution, and one is still owed.
            self._end("interrupted")
        else:
            self._note(number, outcome)
        return None

    def _heed_cancel(self) -> None:
        if self._cancel and self._cancel.is_set():
            self._end("cancelled")

    def _end(self, stop: str) -> None:
        self._stop = self._stop or stop
        self._halt.set()
