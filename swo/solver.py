"""solve(), solve_many() and check()."""

from collections.abc import Callable, Iterable
from contextlib import nullcontext
from dataclasses import fields
from threading import Event
from typing import Any

from swo import validate
from swo.budget import Budget
from swo.domains.kind import Method, Restarts
from swo.domains.registry import kind_of
from swo.errors import InputError, show, suggest
from swo.prioritizers import Prioritizer
from swo.result import Check, Result, solution_of
from swo.running.batch import Batch
from swo.running.cluster.pools import pool_of
from swo.running.cluster.rounds import Rounds
from swo.running.options import Options
from swo.running.run import Run

_BATCH_OPTIONS = [field.name for field in fields(Options) if field.name not in ("initial", "callback", "progress")]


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
    """Search for the best solution of a ColoringProblem, a SchedulingProblem, a ProjectProblem or a Domain of your own.

    The first of `time_limit` (seconds from this call), `iterations`, `stall` (iterations without a better
    solution) and `target` (an objective) to be reached ends the run, and so do a proven optimum, `cancel`,
    Ctrl-C and a `callback` that returns True. With no limit, the run does one to ten seconds' worth of work.
    `workers` searches run side by side, in threads or on an `executor`. docs/api.md describes every option.
    """
    options = Options(
        method=method,
        time_limit=time_limit,
        iterations=iterations,
        stall=stall,
        target=target,
        seed=seed,
        workers=workers,
        initial=initial,
        prioritizer=prioritizer,
        restarts=restarts,
        callback=callback,
        cancel=cancel,
        progress=progress,
        trace=trace,
    )
    if executor is None:
        return Run(problem, options).finish()
    budget = Budget(options.time_limit, cancel=cancel)
    with pool_of(executor) as pool:
        return Rounds(problem, options, pool, budget).finish()


def solve_many(problems: Iterable[Any], *, executor: object = None, **options: Any) -> list[Result]:
    """Solve each problem as solve() would with one worker, `workers` at a time or on an `executor`.

    The options are solve()'s, without `initial`, `callback` and `progress`. The limits hold for each problem.
    """
    for option in options.keys() - set(_BATCH_OPTIONS):
        raise InputError(f"solve_many has no option {show(option)}; {suggest(option, _BATCH_OPTIONS)}")
    checked, problems = Options(**options), validate.listed("problems", problems, "a list of problems")
    for problem in problems:
        kind_of(problem).method(checked.method)
    with nullcontext() if executor is None else pool_of(executor) as pool:
        return Batch(problems, checked).solve(pool)


def check(problem: Any, solution: Any) -> Check:
    """Test a solution against the problem's rules, and cost it, with no help from the search."""
    return kind_of(problem).check(problem, solution_of(solution))
