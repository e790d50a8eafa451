"""replan()."""

import math
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields, replace
from typing import Any, cast

from swo import validate
from swo.budget import Budget
from swo.domains.kind import Aim, Replanning
from swo.domains.registry import kind_of
from swo.errors import InputError, show, suggest, warn
from swo.files.tables.sheet import is_table
from swo.result import Improvement, Result, S, Solvable, solution_of
from swo.running.options import Options
from swo.solver import solve
from swo.storage.dispatch import read_solution

_OPTIONS = ["executor", *(field.name for field in fields(Options) if field.name != "initial")]
# The share that each stage has of what is left of a limit. The last has all.
_OPENING, _FREE, _TAKING_UP = 0.1, 0.5, 0.2
_BRIEFLY = {"iterations": 50}  # for the short ones, where no limit can be shared out
_FEW_MOVES = 10  # No cost is given up to get below so many, which a planner can still take in at a glance.
_TOLERANCE = 0.01  # of the lowest cost found: less than runs with two seeds often differ by
_FINAL_STOPS = ("infeasible", "target", "callback", "cancelled", "interrupted")


def replan(
    problem: Solvable[S],
    previous: Any,
    *,
    now: Any = None,
    freeze: Any = None,
    max_moves: int | None = None,
    **options: Any,
) -> Result[S]:
    """Plan again after something has changed, with few moves from the previous plan. The result has `changes`.

    Args:
        problem: The `SchedulingProblem` or `ProjectProblem` as it is now. Its table may say what has begun.
        previous: A `Result`, a schedule, or a file or frame that holds one. Tasks and lines may have come or gone.
        now: What `previous` starts before this moment stays, and nothing else starts before it.
        freeze: What `previous` starts within this time from `now` stays too. A warning names each task that cannot.
        max_moves: The most tasks that may be lifted out of their line's order. If the plant forces more, a warning
            says so. Without a cap, no move is made that gains nothing, and up to 1% of the cost is given up to come
            closer to ten moves.
        **options: Those of `solve`, without `initial`. `method`, `prioritizer` and `restarts` are for the stage that
            searches as `solve` does, which a run under a tight cap does not have.
    """
    for option in options.keys() - set(_OPTIONS):
        raise InputError(f"replan has no option {show(option)}; {suggest(option, _OPTIONS)}")
    checked = Options(**{option: value for option, value in options.items() if option != "executor"})
    kind, clock = kind_of(problem), Budget(checked.time_limit)
    if kind.replanning is None:
        validate.refuse("the problem", problem, "a SchedulingProblem or a ProjectProblem")
    labels: dict[str, Any] = {"problem": kind.name, "method": kind.method(checked.method).name}
    is_stored = isinstance(previous, str | os.PathLike) or (not isinstance(previous, dict) and is_table(previous))
    situation = kind.replanning(
        problem, solution_of(read_solution(previous) if is_stored else previous), now, freeze, max_moves
    )
    for doubt in situation.doubts():
        warn(doubt)
    result = _Stages(situation, options, clock, lambda each: replace(situation.completed(each), **labels)).run(
        max_moves is not None
    )
    for doubt in situation.concessions(result):
        warn(doubt)
    return result


class _Stages:
    """Under a tight cap, one search stays near the old plan.

    Otherwise it opens the run with a few moves, and the usual search goes on from there without counting them. The
    first then takes up what that has found. Without a cap, it ends by giving up a little cost for fewer moves.
    """

    def __init__(
        self, situation: Replanning, options: dict[str, Any], clock: Budget, complete: Callable[[Any], Result]
    ) -> None:
        self._situation, self._clock, self._complete = situation, clock, complete
        self._options, self._callback = options, options.pop("callback", None)
        self._own: dict[str, Any] = {
            name: options.pop(name) for name in ("method", "prioritizer", "restarts") if name in options
        }
        self._iterations, self._history, self._told = 0, list[Improvement](), math.inf

    def run(self, has_cap: bool) -> Result:
        if not self._situation.is_free or (self._options.get("iterations") or math.inf) < 1 / _OPENING:
            return self._near(Aim(), self._limits(1))
        result = opening = self._near(Aim(_FEW_MOVES), self._limits(_OPENING) or _BRIEFLY)
        with suppress(KeyboardInterrupt):
            if result.stop in ("optimal", *_FINAL_STOPS):
                return result
            offer, stop = self._freely(opening.solution)
            limits = {"iterations": 1} if stop else self._limits(1) if has_cap else self._limits(_TAKING_UP)
            result = self._near(Aim(offer=offer), limits or ({} if has_cap else _BRIEFLY), opening.solution)
            if stop or has_cap or result.violations or result.stop in _FINAL_STOPS:
                return replace(result, stop=stop or result.stop)
            few = max(_FEW_MOVES, 0 if opening.violations else opening.moves or 0)
            aim = Aim(few, result.objective + _TOLERANCE * abs(result.objective), opening.solution)
            if (result.moves or 0) <= few:
                return result if result.stop == "optimal" else self._near(Aim(few), self._limits(1), result.solution)
            return self._near(aim, self._limits(1) | {"target": None}, result.solution)
        return replace(result, stop="interrupted")

    def _limits(self, share: float) -> dict[str, Any]:
        """That share of what is left."""
        limits: dict[str, Any] = {}
        if self._options.get("time_limit") not in (None, math.inf):
            limits["time_limit"] = share * max(0, self._clock.seconds_left)
        if self._options.get("iterations") is not None:
            limits["iterations"] = max(1, int(share * (self._options["iterations"] - self._iterations)))
        return limits

    def _near(self, aim: Aim, limits: dict[str, Any], initial: Any = None) -> Result:
        seconds, before = self._clock.seconds, self._iterations

        def in_the_whole(result: Result) -> Result:
            news = [Improvement(before + at, seconds + since, cost) for at, since, cost in result.history]
            history: list[Improvement] = []
            for each in [*self._history, *news]:
                while history and history[-1].objective < each.objective:  # That cost was given up for fewer moves.
                    history.pop()
                history += [each] * (not history or history[-1].objective > each.objective)
            result = replace(self._complete(result), history=tuple(history), iterations=before + result.iterations)
            is_optimal = not result.violations and result.objective == result.lower_bound
            return replace(result, seconds=self._clock.seconds, status="optimal" if is_optimal else result.status)

        def tell(best: Result) -> object:
            is_news, self._told = best.objective < self._told, min(self._told, best.objective)
            return is_news and self._callback(in_the_whole(best))

        self._situation.aim = aim
        options: dict[str, Any] = self._options | limits | {"callback": self._callback and tell}
        result = in_the_whole(solve(cast(Any, self._situation), initial=initial, **options))
        self._iterations, self._history = result.iterations, list(result.history)
        return result

    def _freely(self, solution: Any) -> tuple[Any, str | None]:
        """A solution of what is still open, and the stop if the user ended the run."""
        if (remainder := self._situation.remainder(solution)) is None:
            return None, None
        options: dict[str, Any] = {**self._options, **self._own, **self._limits(_FREE), "target": None, "trace": False}
        result = solve(remainder, **options)  # From nothing: a start that is nearly good holds some searches back.
        self._iterations += result.iterations
        return result.solution, result.stop if result.stop in ("cancelled", "interrupted") else None
