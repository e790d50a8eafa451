"""solve() and check(): from a problem and options to a checked Result."""

import math
from collections.abc import Callable
from contextlib import nullcontext, suppress
from threading import Event
from typing import Any

from swo import expect
from swo.budget import WORK_PER_SECOND, Budget
from swo.core import Search
from swo.domains import kind_of
from swo.domains.kind import Method, Restarts
from swo.errors import InputError, warn
from swo.prioritizers import Prioritizer
from swo.progress import progress_bar
from swo.recorder import Recorder
from swo.result import Check, Result


def solve(
    problem: Any,
    *,
    method: str | Method = "auto",
    time_limit: float | None = None,
    iterations: int | None = None,
    stall: int | None = None,
    target: float | None = None,
    seed: int = 0,
    workers: int = 1,
    executor: object = None,
    initial: Any = None,
    prioritizer: Prioritizer | None = None,
    restarts: Restarts | None = None,
    callback: Callable[[Result], object] | None = None,
    cancel: Event | None = None,
    progress: bool = False,
    trace: bool = False,
) -> Result:
    """Search for the best solution of a ColoringProblem, a SchedulingProblem or a Domain of your own.

    The first of `time_limit` (seconds from this call), `iterations`, `stall` (iterations without a better
    solution) and `target` (an objective) to be reached ends the run, and so do a proven optimum, `cancel`,
    Ctrl-C and a `callback` that returns True. With no limit, the run does one to ten seconds' worth of work.
    docs/api.md describes every option.
    """
    _check_limits(time_limit, iterations, stall, target)
    _check_settings(workers, executor, prioritizer, restarts, callback, cancel)
    seed = expect.whole("seed", seed, 0, 2**64 - 1)
    budget = Budget(time_limit, iterations, stall, cancel)

    kind = kind_of(problem)
    chosen = kind.method(method)
    plan = chosen._plan(problem, _solution_in(initial), seed, budget)
    if target is not None:
        budget.target_cost = max(budget.target_cost, min(plan.domain.cost_of(target), 2**63 - 1))
    elif time_limit is None and iterations is None and stall is None:
        budget.work_limit = _default_work(plan.scale)

    prioritizer = prioritizer or plan.prioritizer
    if restarts is None:
        restarts = plan.restarts if prioritizer._takes_the_methods_restarts else 0
    search = Search(plan.domain, prioritizer._start(plan.domain.size), budget, seed, restarts)
    recorder = Recorder(
        search,
        plan,
        check=lambda solution: kind.check(problem, solution),
        labels={"problem": kind.name, "method": chosen.name, "seed": seed, "workers": 1},
    )
    with (
        recorder.listening(callback, trace),
        progress_bar(search, time_limit, iterations) if progress else nullcontext(),
    ):
        search.run(plan.initial)
    if budget.error is not None:
        vars(budget.error)["best_result"] = None
        with suppress(Exception):  # The check calls the same code that has just failed.
            if search.has_solution:
                vars(budget.error)["best_result"] = recorder.final_result()
        raise budget.error
    if not search.has_solution:  # Only Ctrl-C can break off the first construction.
        raise KeyboardInterrupt
    return recorder.final_result()


def check(problem: Any, solution: Any) -> Check:
    """Test a solution against the problem's rules, and cost it, with no help from the search."""
    return kind_of(problem).check(problem, _solution_in(solution))


def _solution_in(given: Any) -> Any:
    return given.solution if isinstance(given, Result) else given


def _default_work(scale: float) -> int:
    """About a second up to a hundred elements, rising to ten seconds at ten thousand."""
    return int(WORK_PER_SECOND * min(max(math.sqrt(scale / 100), 1), 10))


def _check_limits(time_limit: object, iterations: object, stall: object, target: object) -> None:
    if time_limit is not None and time_limit != math.inf:
        expect.number("time_limit", time_limit)
    if iterations is not None:
        expect.whole("iterations", iterations, 1)
    if stall is not None:
        expect.whole("stall", stall, 1)
    if target is not None:
        expect.number("target", target, -math.inf)


def _check_settings(
    workers: object, executor: object, prioritizer: object, restarts: object, callback: object, cancel: object
) -> None:
    if expect.whole("workers", workers, 1) > 1:
        warn(f"workers is {workers}, but this version searches on one thread")
    if executor is not None:
        raise InputError("this version searches in the calling process; leave executor as None")
    if prioritizer is not None and not isinstance(prioritizer, Prioritizer):
        expect.refuse("prioritizer", prioritizer, "one from swo.prioritizers, such as Sticky()")
    if restarts not in (None, "auto"):
        expect.whole('restarts (if not "auto")', restarts)
    if callback is not None and not callable(callback):
        expect.refuse("callback", callback, "a function that takes a Result")
    if cancel is not None and not hasattr(cancel, "is_set"):
        expect.refuse("cancel", cancel, "a threading.Event")
