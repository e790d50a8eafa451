"""Many problems, each solved whole by one worker."""

import os
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import replace
from math import inf
from threading import Event
from typing import Any

from swo.domains.custom.methods import CUSTOM, another
from swo.errors import ExecutorWarning, warn
from swo.result import Result
from swo.running import parcels
from swo.running.local import Run
from swo.running.options import Options
from swo.running.pools import Pool

_POLL_SECONDS = 0.025


class Batch:
    def __init__(self, problems: Sequence[Any], options: Options) -> None:
        firsts: dict[int, int] = {}
        self._problems = [
            another(problem)
            if isinstance(problem, CUSTOM.problem_type) and firsts.setdefault(id(problem), number) != number
            else problem
            for number, problem in enumerate(problems)
        ]
        self._workers, self._cancel = options.workers, options.cancel
        self._halt = Event()
        self._options = replace(options, workers=1, cancel=None)
        self._outcomes: list[Result | Exception | None] = [None] * len(problems)
        self._stop: str | None = None

    def solve(self, pool: Pool | None) -> list[Result]:
        """What a pool leaves undone is solved here, and once the batch is stopped, with one construction each."""
        if pool is not None:
            self._on(pool)
        with ThreadPoolExecutor(self._workers, "swo") as threads:
            undone = [number for number, outcome in enumerate(self._outcomes) if outcome is None]
            futures = [threads.submit(self._solve_here, number) for number in undone]
            for future in futures:
                while not future.done():
                    self._wait([future])
        results = [outcome if isinstance(outcome, Result) else None for outcome in self._outcomes]
        for number, outcome in enumerate(self._outcomes):
            if isinstance(outcome, Exception):
                outcome.add_note(f"In problems[{number}].")
                vars(outcome)["results"] = results
                raise outcome
        return [result for result in results if result is not None]

    def _solve_here(self, number: int) -> None:
        try:
            result = Run(self._problems[number], replace(self._options, cancel=self._halt)).finish()
            self._outcomes[number] = replace(result, stop=self._stop) if result.stop == "cancelled" else result
        except Exception as error:
            self._outcomes[number] = error

    def _on(self, pool: Pool) -> None:
        request = parcels.pack((self._options, None, inf), pool.pickler)
        running = {
            pool.submit(None, parcels.run_round, os.urandom(12).hex(), request, parcel, pool.pickler): number
            for number, parcel in enumerate([parcels.pack(problem, pool.pickler) for problem in self._problems])
        }
        failure: object = None
        while running and not self._stop and not pool.trouble:
            for future in self._wait(list(running)):
                number = running.pop(future)
                try:
                    self._outcomes[number] = parcels.unpack(future.result(), self._problems[number])
                except Exception as error:
                    failure = error
        for future in running:
            future.cancel()
        if not self._stop and (failure or running):
            warn(f"the executor failed ({failure or pool.trouble}); the rest is solved here", ExecutorWarning)

    def _wait(self, futures: list[Future[Any]]) -> set[Future[Any]]:
        done: set[Future[Any]] = set()
        stop: str | None = "interrupted"
        with suppress(KeyboardInterrupt):
            if not (self._cancel and self._cancel.is_set()) or self._stop:
                done = wait(futures, _POLL_SECONDS, FIRST_COMPLETED).done
            stop = "cancelled" if self._cancel and self._cancel.is_set() else None
        if stop:
            self._stop = self._stop or stop
            self._halt.set()
        return done
