"""A run on an executor. Each worker's search is a series of rounds, and each round starts from the best so far.

Rounds grow longer, since a search that starts afresh loses its population or its temperature. Under a time limit a
worker's next round follows its last at once. Otherwise rounds are counted work and go in step, so that a seed repeats.
"""

import os
import time
from concurrent.futures import Future
from dataclasses import dataclass, replace
from math import inf
from operator import add
from typing import Any

from swo.budget import WORK_PER_SECOND, Budget
from swo.errors import ExecutorWarning, warn
from swo.result import Improvement, Result
from swo.running.cluster import messages
from swo.running.cluster.pools import POLL_SECONDS, Pool, failure_of, finished
from swo.running.options import GOALS, Options
from swo.running.progress import Bar, RunState, progress_bar
from swo.running.recorder import Trace
from swo.running.run import Run

_FIRST_SECONDS, _GROWTH, _MOST_SECONDS = 0.4, 3, 30
_LEAST_SECONDS = 0.05
_MOST_FAILURES_IN_A_ROW = 3


class Totals:
    """The results of a run's rounds, as one."""

    def __init__(self, first: Result, options: Options, budget: Budget) -> None:
        self._options = options
        self._budget = budget
        self.result = replace(first, stop=None)
        self.since_best = 0  # iterations
        self._trace, self._traced = Trace(), 0
        self.follow(first)

    def follow(self, new: Result) -> None:
        """Goes on with the trace, from the next round of the first worker."""
        for step in new.trace:
            if self._trace.wants(self._traced + step.iteration):
                self._trace.add(step._replace(iteration=self._traced + step.iteration))
        self._traced += new.iterations

    def add(self, new: Result) -> bool:
        """Returns whether it is a better valid solution."""
        old = self.result
        is_better = (len(new.violations), new.objective) < (len(old.violations), old.objective)
        best, iterations = new if is_better else old, old.iterations + new.iterations
        self.since_best += new.iterations
        history = old.history
        if is_better and new.history:
            self.since_best = new.iterations - new.history[-1].iteration
            history += (Improvement(iterations - self.since_best, self._budget.seconds, new.objective),)
        blame = tuple(map(add, old.blame, new.blame))
        self.result = replace(best, stop=None, iterations=iterations, history=history, blame=blame)
        self.take_proofs(old if is_better else new)
        return is_better and not new.violations

    def take_proofs(self, other: Result) -> None:
        best, status = self.result, self.result.status
        bound = max((each.lower_bound for each in (best, other) if each.lower_bound is not None), default=None)
        if other.status == "infeasible" and best.violations:
            status = "infeasible"
        elif not best.violations and bound is not None and best.objective <= bound:
            status = "optimal"
        self.result = replace(best, status=status, lower_bound=bound, reason=best.reason or other.reason)

    def as_result(self, stop: str | None, workers: int) -> Result:
        trace, seconds = tuple(self._trace.steps) if stop else (), self._budget.seconds
        return replace(self.result, stop=stop, seed=self._options.seed, workers=workers, seconds=seconds, trace=trace)


@dataclass
class _Slot:
    """One worker's series of rounds."""

    number: int
    rounds: int = 0
    spent: float = 0  # in seconds, or their worth of counted work
    length: float = 0  # of the round under way
    iterations: int = 0  # that it may take
    request: bytes = b""
    sent_at: float = 0
    failures: int = 0


class Rounds:
    def __init__(self, problem: Any, options: Options, pool: Pool, budget: Budget) -> None:
        self._problem, self._options, self._pool, self._budget = problem, options, pool, budget
        self._workers = options.workers if options.workers > 1 else pool.size
        self._slots = [_Slot(number) for number in range(pool.at_once(problem, options, self._workers))]
        self._bar = Bar()
        self._token = os.urandom(12).hex()
        self._running: dict[Future[bytes | None], _Slot] = {}
        self._delay = inf  # the least that a round has taken beyond its search
        self._failure: object = None
        self._stop: str | None = None
        # One iteration here finds bad options early, and leaves something to return whatever happens.
        self._plain = replace(options, workers=1, callback=None, cancel=None, progress=False)
        self._plain = replace(self._plain, has_no_proofs=options.proves_last)
        left = None if options.must_repeat else max(0, budget.seconds_left)
        opening = Run(problem, replace(self._plain, iterations=1, time_limit=left, cancel=options.cancel))
        self._length = inf if options.has_limit else opening.default_work / WORK_PER_SECOND
        self._proves_last = options.proves_last and opening.can_prove
        first = opening.finish()
        self._totals = Totals(first, options, budget)
        self._stop = first.stop if first.stop in (*GOALS, "cancelled", "interrupted") else None

    def finish(self) -> Result:
        try:
            with progress_bar(self._options, self._budget, self._state) as self._bar:
                if not self._totals.result.violations:
                    self._announce()
                if not self._stop:
                    self._run()
            if self._proves_last and self._stop in ("stall", "iterations"):
                closing = Options(method=self._options.method, iterations=1, cancel=self._options.cancel)
                self._totals.take_proofs(Run(self._problem, closing).finish())
        except KeyboardInterrupt:
            self._stop = "interrupted"
        except Exception as error:
            vars(error)["best_result"] = self._totals.as_result(None, self._workers)
            raise
        finally:
            messages.forget(self._token)
            for future in self._running:
                future.cancel()
        return self._totals.as_result(self._stop, self._workers)

    def _run(self) -> None:
        self._payload = messages.pack(self._problem, self._pool.pickler)
        self._shared = self._pool.share(self._payload)
        while not self._stop:
            if not (self._options.must_repeat and self._running):
                self._start_rounds()
            if not self._running:
                return self._conclude()
            self._collect()
            self._poll()
        return None

    def _start_rounds(self) -> None:
        options, busy = self._options, {slot.number for slot in self._running.values()}
        idle = [slot for slot in self._slots if slot.number not in busy and slot.failures < _MOST_FAILURES_IN_A_ROW]
        for place, slot in enumerate(idle):
            slot.length, slot.iterations = self._next_length(slot), 0
            if options.iterations:
                left = (
                    options.iterations - self._totals.result.iterations - sum(each.iterations for each in self._slots)
                )
                slot.iterations = -(-left // (len(idle) - place))
            if slot.length >= _LEAST_SECONDS and (slot.iterations or not options.iterations) and not self._has_stalled:
                self._prepare(slot)
                self._send(slot, self._shared)
            else:
                slot.iterations = 0

    def _next_length(self, slot: _Slot) -> float:
        left = min(self._length - slot.spent, self._seconds_left)
        length = min(_MOST_SECONDS, _FIRST_SECONDS * _GROWTH ** min(slot.rounds, 9))
        is_last = left < min(2 * _MOST_SECONDS, (1 + _GROWTH) * length)
        return left if is_last and (slot.rounds or self._options.must_repeat) else min(length, left / 2)

    @property
    def _seconds_left(self) -> float:
        return self._budget.seconds_left - (0 if self._delay == inf else self._delay)

    @property
    def _has_stalled(self) -> bool:
        return self._totals.since_best >= (self._options.stall or inf)

    def _prepare(self, slot: _Slot) -> None:
        options, best = self._options, self._totals.result
        settings = replace(
            self._plain,
            time_limit=None if options.must_repeat else slot.length,
            iterations=slot.iterations or None,
            stall=options.stall and -(-options.stall // len(self._slots)),
            seed=options.seed_of(slot.rounds * len(self._slots) + slot.number),
            initial=None if best.violations else best.solution,
            trace=options.trace and slot.number == 0,
        )
        work = int(slot.length * WORK_PER_SECOND) if options.must_repeat else None
        slot.request = messages.pack((settings, work, self._seconds_left), self._pool.pickler, self._problem)

    def _send(self, slot: _Slot, problem: Any) -> None:
        slot.sent_at = time.monotonic()
        arguments = self._token, slot.request, problem, self._pool.pickler
        self._running[self._pool.submit(slot.number, messages.run_round, *arguments)] = slot

    def _collect(self) -> None:
        waiting = [future for future in self._running if not (self._options.must_repeat and future.done())]
        if waiting:
            finished(waiting)
        done = [future for future in self._running if future.done()]
        for future in [future for future in done if _has_answer(future) and future.result() is None]:
            done.remove(future)
            self._send(self._running.pop(future), self._payload)
        if len(done) == len(self._running) or not self._options.must_repeat:
            self._take_in(done)

    def _take_in(self, futures: list[Future[bytes | None]]) -> None:
        for future in sorted(futures, key=lambda future: self._running[future].number):
            if not _has_answer(future):
                slot = self._running.pop(future)
                slot.failures, slot.iterations = slot.failures + 1, 0
                self._failure = failure_of(future)
            elif (payload := future.result()) and self._stop != "callback":
                self._count(self._running.pop(future), messages.unpack(payload, self._problem))

    def _count(self, slot: _Slot, outcome: Result | BaseException) -> None:
        if isinstance(outcome, BaseException):
            raise outcome
        self._delay = min(self._delay, max(0, time.monotonic() - slot.sent_at - outcome.seconds) + POLL_SECONDS)
        slot.rounds, slot.spent, slot.failures, slot.iterations = slot.rounds + 1, slot.spent + slot.length, 0, 0
        is_better = self._totals.add(outcome)
        if slot.number == 0:
            self._totals.follow(outcome)
        if self._totals.result.status in GOALS or outcome.stop in (*GOALS, "interrupted"):
            self._stop = self._totals.result.status if self._totals.result.status in GOALS else outcome.stop
        if is_better:
            self._announce()

    def _announce(self) -> None:
        if self._options.callback:
            self._bar.make_way()
        if self._options.wants_to_stop(self._totals.as_result(None, self._workers)):
            self._stop = "callback"

    def _poll(self) -> None:
        """Rounds aim at the time limit, and get a little longer to come home."""
        budget = self._budget
        budget.is_spent()
        if budget.error is not None:
            raise budget.error
        if budget.stop in ("cancelled", "interrupted"):
            self._stop = self._stop or budget.stop
        elif budget.seconds_left < -0.05 - 0.05 * (self._options.time_limit or 0):
            self._stop = self._stop or "time_limit"
            if not any(slot.rounds for slot in self._slots) and (self._options.time_limit or 0) >= 1:
                self._bar.make_way()
                warn("no round came back from the executor within the time limit", ExecutorWarning)
        elif self._pool.trouble and not self._stop:
            self._give_up(self._pool.trouble)
        if self._stop:
            self._take_in([future for future in self._running if future.done()])

    def _conclude(self) -> None:
        """No slot has anything left to do."""
        if self._has_stalled:
            self._stop = "stall"
        elif self._totals.result.iterations >= (self._options.iterations or inf):
            self._stop = "iterations"
        elif all(slot.failures >= _MOST_FAILURES_IN_A_ROW for slot in self._slots):
            self._give_up(self._failure)
        else:
            self._stop = "budget" if self._options.must_repeat else "time_limit"

    def _give_up(self, reason: object) -> None:
        self._stop = "cancelled"
        self._bar.make_way()
        warn(f"the executor was lost ({reason}); this is the best result so far", ExecutorWarning)

    def _state(self) -> RunState:
        best = self._totals.result
        return RunState(
            None if best.violations else best.objective, best.iterations, self._slots[0].spent / self._length
        )


def _has_answer(future: Future[Any]) -> bool:
    return future.done() and not failure_of(future)
