"""Searches side by side. The calling thread stays free for Ctrl-C, callbacks and the progress bar."""

import time
from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue
from threading import Lock, Semaphore, Thread

from swo.budget import Budget
from swo.core import Search
from swo.errors import InputError
from swo.machine import cores_at_once
from swo.running import interrupts
from swo.running.options import GOALS, Options
from swo.running.recorder import Recorder
from swo.running.sharing import CHECKPOINT_WORK, Blackboard

_POLL_SECONDS = 0.02
_OWN_LIMITS = ("iterations", "stall", "budget", "time_limit")
_IDLE_SHARE = 0.25  # of a core


def start(thread: Thread, workers: int) -> None:
    try:
        thread.start()
    except RuntimeError as error:
        raise InputError(f"workers is {workers}, but {error}") from None


class _Throttle:
    """Lets more searches run than there are cores only while those that run mostly wait, as for a server."""

    def __init__(self, places: int) -> None:
        self.places, self._count = Semaphore(places), places
        self._looked_at, self._computed = time.monotonic(), time.process_time()

    def widen_if_idle(self, wanted: int) -> None:
        if self._count < wanted and (passed := time.monotonic() - self._looked_at) >= _POLL_SECONDS:
            if time.process_time() - self._computed < _IDLE_SHARE * passed:
                self.places.release(self._count)
                self._count *= 2
            self._looked_at, self._computed = time.monotonic(), time.process_time()


class SearchThreads:
    """`budget` is the whole run's, and each search has a share of its own."""

    def __init__(self, searches: Sequence[Search], recorder: Recorder, options: Options, budget: Budget) -> None:
        self._searches = searches
        self._recorder = recorder
        self._options = options
        self._budget = budget
        self._blackboard = Blackboard(len(searches), options.must_repeat)
        self._throttle = _Throttle(len(searches) if options.must_repeat else cores_at_once())
        self._reporting = Lock()
        # A search whose best awaits the callback, with a place for the answer; or None from one that has ended.
        self._requests: SimpleQueue[tuple[Search, Future[bool]] | None] = SimpleQueue()
        self._is_served = True
        self._has_left = [False] * len(searches)

    def run(self) -> str | None:
        """Returns the stop."""
        threads = []
        try:
            for number, search in enumerate(self._searches):
                search.on_best = partial(self._report, search)
                search.on_checkpoint = partial(self._blackboard.exchange, number, search)
                search.checkpoint_work = CHECKPOINT_WORK
                threads.append(Thread(target=self._work, args=(number,), name=f"swo-{number}", daemon=True))
                start(threads[-1], len(self._searches))
            while not all(self._has_left):
                self._serve()
        except KeyboardInterrupt:
            self._budget.end("interrupted")
        finally:
            with interrupts.held() as interrupted:  # They are stopping already, and their best is still wanted.
                self._wind_up(threads)
        if interrupted:
            return "interrupted"
        stops = [self._budget.stop, *(search.budget.stop for search in self._searches)]
        ranked = ("interrupted", "callback", *GOALS, "cancelled", *_OWN_LIMITS)
        return next((stop for stop in ranked if stop in stops), None)

    def _serve(self) -> None:
        with suppress(Empty):
            if request := self._requests.get(timeout=_POLL_SECONDS):
                search, answer = request
                answer.set_result(self._recorder.note_best(search))
        self._throttle.widen_if_idle(len(self._searches))
        self._budget.is_spent()
        if self._budget.error is not None:
            raise self._budget.error
        if self._budget.stop == "interrupted":
            raise KeyboardInterrupt

    def _wind_up(self, threads: list[Thread]) -> None:
        self._is_served = False
        self._stop_all("cancelled" if self._budget.stop is None else self._budget.stop)
        for number, search in enumerate(self._searches):
            if number >= len(threads) or threads[number].ident is None:
                self._blackboard.leave(number, search, None)
        started = [thread for thread in threads if thread.ident is not None]
        while not all(self._has_left[: len(started)]):
            with suppress(KeyboardInterrupt, Empty):  # A join that Ctrl-C breaks off may take its thread for ended.
                self._requests.get(timeout=_POLL_SECONDS)
        for thread in started:
            thread.join()
        for search in self._searches:
            search.on_checkpoint = None

    def _work(self, number: int) -> None:
        search, stop = self._searches[number], "cancelled"
        try:
            with self._throttle.places:
                # Once the run is over, a further construction would only delay its end.
                if self._options.must_repeat or not self._is_needless(search):
                    search.run()
            stop = search.budget.stop or stop
            if stop not in _OWN_LIMITS and not (stop in GOALS and self._options.must_repeat):
                self._stop_all(stop)
        finally:
            try:
                self._blackboard.leave(number, search, None if stop in _OWN_LIMITS else stop)
            finally:
                self._has_left[number] = True
                self._requests.put(None)

    def _is_needless(self, search: Search) -> bool:
        return search.budget.is_spent() and any(each.has_solution for each in self._searches)

    def _stop_all(self, stop: str) -> None:
        for search in self._searches:
            search.budget.end(stop)

    def _report(self, search: Search) -> bool:
        with self._reporting:
            if self._options.callback is None:
                return self._recorder.note_best(search)
            if not self._recorder.is_news(search):
                return False
            answer: Future[bool] = Future()
            self._requests.put((search, answer))
            while self._is_served:
                with suppress(TimeoutError):
                    return answer.result(_POLL_SECONDS)
            return False
