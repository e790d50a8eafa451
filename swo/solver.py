"""solve(), solve_many() and check()."""

from collections.abc import Callable, Iterable
from contextlib import nullcontext
from dataclasses import fields
from threading import Event
from typing import Any

from swo import validate
from swo.budget import Budget
from swo.core import CompiledDomain
from swo.domains.custom.model import Domain
from swo.domains.kind import Method, Restarts
from swo.domains.registry import kind_of
from swo.errors import InputError, show, suggest, warn
from swo.prioritizers import Prioritizer
from swo.result import Check, Result, S, Solvable, solution_of
from swo.running.batch import Batch
from swo.running.cluster.pools import pool_of
from swo.running.cluster.rounds import Rounds
from swo.running.options import Options
from swo.running.run import Run

_NOT_IN_A_BATCH = "initial", "callback", "progress", "has_no_proofs"
_BATCH_OPTIONS = [field.name for field in fields(Options) if field.name not in _NOT_IN_A_BATCH]


def solve(
    problem: Solvable[S] | Domain | CompiledDomain,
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
    callback: Callable[[Result[S]], object] | None = None,
    cancel: Event | None = None,
    progress: bool = False,
    trace: bool = False,
) -> Result[S]:
    """Search for the best solution, until a limit is reached or a proof is found.

    Args:
        problem: A `ColoringProblem`, a `SchedulingProblem`, a `ProjectProblem` or a `Domain` of your own.
        method: `"auto"` is the strongest search, and `"paper"` the published algorithm. Some problems have others.
        time_limit: Seconds from this call, including preparation. One solution is always built, even at 0.
        iterations: The most iterations, summed over the workers.
        stall: The most iterations without a strictly better solution.
        target: An objective that is good enough. Given alone, it sets no other limit.
        seed: Without a `time_limit`, the same seed and options give the same result.
        workers: How many searches run side by side.
        executor: A `concurrent.futures.Executor` or a Dask client to run them on, in place of threads.
        initial: A solution to start from; the result is never worse. An invalid one is a hint, with a warning.
        prioritizer: A rule from `swo.prioritizers`, in place of the method's own.
        restarts: Iterations between fresh orders, 0 for never, or `"auto"` to learn it. By default the method decides.
        callback: Is called with a `Result` for each better valid solution. Returning `True` stops the run.
        cancel: Setting this event stops the run, even before it has started.
        progress: Draws a bar in a notebook, without widgets, or on standard error if that is a terminal.
        trace: Records each iteration in `Result.trace`.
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
    for doubt in kind_of(problem).doubts(problem):
        warn(doubt)
    if executor is None:
        return Run(problem, options).finish()
    budget = Budget(options.time_limit, cancel=cancel)
    with pool_of(executor) as pool:
        return Rounds(problem, options, pool, budget).finish()


def solve_many(
    problems: Iterable[Solvable[S] | Domain | CompiledDomain], *, executor: object = None, **options: Any
) -> list[Result[S]]:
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
    """Test a solution against the problem's rules and compute its cost. This shares no code with the search."""
    return kind_of(problem).check(problem, solution_of(solution))
