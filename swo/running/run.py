"""A run in this process, from a problem and options to a checked Result."""

import math
from contextlib import nullcontext, suppress
from dataclasses import replace
from functools import partial
from typing import Any, cast

import numpy as np

from swo import machine
from swo.arena import bytes_reserved
from swo.budget import WORK_PER_SECOND, Budget
from swo.core import CannotAdopt, Search
from swo.domains.kind import Prover, another
from swo.domains.registry import kind_of
from swo.errors import InputError
from swo.machine import cores_at_once
from swo.prioritizers.adapter import PythonPrioritizer
from swo.result import Result
from swo.running import interrupts
from swo.running.options import Options
from swo.running.progress import progress_bar
from swo.running.recorder import Recorder, rank_of
from swo.running.threads import SearchThreads

_NOISE_BYTES = 32 << 20  # The process may grow by this much for other reasons.


class Run:
    """Making one starts its clock, and does the set-up. `work` takes the place of the default budget.

    A round starts from its `initial` only if the domain can.
    """

    def __init__(self, problem: Any, options: Options, work: int | None = None, is_round: bool = False) -> None:
        self._options, self._is_round = options, is_round
        self._budget = budget = Budget(options.time_limit, options.iterations, options.stall, options.cancel)
        kind = kind_of(problem)
        method = kind.method(options.method)
        workers = searches_at_once(problem, options, min(options.workers, options.iterations or options.workers))
        # A callback, and the check before it, use the caller's own objects while the other searches go on.
        self._copies_all = workers > 1 and options.callback is not None
        searched = another(problem) if self._copies_all and kind.has_state else problem
        self._plan = method._plan(searched, options.initial, budget)
        self.default_work, self.can_prove = _default_work(self._plan.scale), self._plan.proves
        if work is not None:
            budget.work_limit = budget.work + work
        elif not options.has_limit:
            budget.work_limit = self.default_work
        self._searches = [self._search(0, workers)]
        if workers > 1:
            self._add_searches(workers)
        labels = {"problem": kind.name, "method": method.name, "seed": options.seed, "workers": options.workers}
        self._recorder = Recorder(self._searches, self._plan, options, partial(kind.check, problem), labels)

    def finish(self) -> Result:
        stop = None
        try:
            with progress_bar(self._options, self._budget, self._recorder.state) as self._recorder.bar:
                stop = self._run_searches()
            if self._plan.proves and not self._options.has_no_proofs and stop in ("stall", "iterations"):
                best = min(self._searches, key=rank_of)
                cast(Prover, best.domain).conclude(best.budget)
            for search in self._searches:
                if search.budget.error is not None:
                    raise search.budget.error
        except KeyboardInterrupt:
            stop = "interrupted"
        except Exception as error:
            vars(error)["best_result"] = None
            with suppress(Exception):  # The check may call the same code that has just failed.
                if self._has_solution:
                    vars(error)["best_result"] = self._recorder.final_result(None)
            raise
        finally:  # These close reference cycles, which would hold the searches' memory until a collection.
            for search in self._searches:
                search.on_best = search.on_iteration = None
        if not self._has_solution:  # Only Ctrl-C can break off the first construction.
            raise KeyboardInterrupt
        with interrupts.held() as interrupted:
            result = self._recorder.final_result(stop)
            del search, self._searches, self._recorder, self._plan  # Freeing these takes a moment too.
        return replace(result, stop="interrupted") if interrupted else result

    @property
    def _has_solution(self) -> bool:
        return any(search.has_solution for search in self._searches)

    def _add_searches(self, workers: int) -> None:
        guard = MemoryGuard(workers, self._plan.footprint * self._plan.scale)
        try:
            for number in range(1, workers):
                # Further searches would only delay the one solution that is still owed.
                if self._budget.seconds_left <= 0 or self._searches[-1].budget.stop in ("cancelled", "interrupted"):
                    return
                self._searches.append(self._search(number, workers))
                guard.check(number)
        except (MemoryError, InputError) as error:
            built = len(self._searches)
            self._searches.clear()  # The traceback would keep their memory.
            if isinstance(error, InputError):
                raise
            raise InputError(f"workers is {workers}, but the memory ran out after {built}") from None

    def _search(self, number: int, workers: int) -> Search:
        options, plan, seed = self._options, self._plan, self._options.seed_of(number)
        budget = self._budget.share(number, workers) if workers > 1 else self._budget
        domain = plan.new_domain(seed, budget)
        if plan.proves:
            cast(Prover, domain).defers_proofs = options.has_no_proofs or (options.proves_last and not self._is_round)
        if options.target is not None:
            budget.target_cost = max(budget.target_cost, min(domain.cost_of(options.target), 2**63 - 1))
        rule = options.prioritizer or plan.prioritizer
        prioritizer = rule.compiled(domain.size)
        if prioritizer is None:
            generator = np.random.default_rng([seed, 1])
            own = another(rule) if number or self._copies_all else rule
            prioritizer = PythonPrioritizer(own, generator, domain, budget)
        restarts = options.restarts
        if restarts is None:
            restarts = plan.restarts if rule._takes_the_methods_restarts else 0
        return Search(domain, prioritizer, budget, seed, restarts, plan.improves)

    def _run_searches(self) -> str | None:
        first = self._searches[0]
        first.on_iteration = self._recorder.note_iteration if self._options.trace else None
        for search in self._searches:
            search.on_best = partial(self._recorder.note_best, search)
            if self._plan.initial is not None:
                with suppress(CannotAdopt) if self._is_round else nullcontext():
                    search.adopt(self._plan.initial)
        if first.budget is not self._budget:
            return SearchThreads(self._searches, self._recorder, self._options, self._budget).run()
        first.run()
        return first.budget.stop


def searches_at_once(problem: Any, options: Options, wanted: int) -> int:
    """Under a time limit, searches beyond the cores only slow each other. A domain in Python may be waiting instead."""
    is_free = wanted == 1 or options.must_repeat or not kind_of(problem).is_compiled(problem)
    return wanted if is_free else min(wanted, cores_at_once())


def _default_work(scale: float) -> int:
    """About a second up to a hundred elements, rising to ten seconds at ten thousand."""
    return int(WORK_PER_SECOND * min(max(math.sqrt(scale / 100), 1), 10))


class MemoryGuard:
    """Refuses more searches than memory can hold, judging by those that are built.

    It is made after the first, which may set up what all share. `most_touched` bounds the part of a search's arenas
    that ever becomes resident.
    """

    def __init__(self, searches: int, most_touched: float) -> None:
        self._further, self._most_touched = searches - 1, most_touched
        self._left, self._used, self._reserved = machine.memory_left(), machine.memory_used(), bytes_reserved()

    def check(self, built: int) -> None:
        """After `built` further searches."""
        reserved = (bytes_reserved() - self._reserved) / built
        grown = (machine.memory_used().resident - self._used.resident - _NOISE_BYTES) / built  # Python's objects too
        resident = max(grown, min(reserved, self._most_touched))
        addresses = max(grown, reserved) + machine.stack_size()
        for each, left in zip((resident, addresses), self._left, strict=True):
            if each * self._further > left:
                raise InputError(
                    f"workers is {self._further + 1}, but each needs about {each / 2**20:,.1f} MiB or more, "
                    f"and the memory holds at most {max(1, int(left / each))}"
                )
