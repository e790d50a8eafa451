"""replan()."""

import math
import os
from collections.abc import Callable, Iterator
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
_OPENING, _NEAR, _FREE = 0.08, 0.16, 0.52
_AFTER_AN_OFFER, _WITHOUT_AN_OFFER = 0.15, 0.55  # The annealing gets more where it has proven the stronger.
_SET_UPS = 20  # Each stage prepares and checks, so they need a time limit of many times what it took to get here.
_LEAST_ITERATIONS = 10  # that are worth sharing out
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
    result = _Stages(situation, options, clock, lambda each: replace(situation.completed(each), **labels)).run()
    for doubt in situation.concessions(result):
        warn(doubt)
    return result


class _Stages:
    """Under a tight cap, one search stays near the old plan.

    Otherwise it opens the run, first with a few moves and then with any. The usual search follows, which counts none,
    and the first goes on from the better plan. Without a cap, it ends by giving up a little cost for fewer moves.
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

    def run(self) -> Result:
        is_hurried = self._clock.seconds_left < _SET_UPS * self._clock.seconds
        if (
            is_hurried
            or not self._situation.is_free
            or (self._options.get("iterations") or math.inf) < _LEAST_ITERATIONS
        ):
            return self._near(Aim(), self._limits(1))
        result = self._near(Aim(_FEW_MOVES), self._limits(_OPENING) or _BRIEFLY)
        try:
            stages = self._later_stages(result)
            while result.stop not in _FINAL_STOPS:
                if self._clock.seconds_left <= 0 and result.stop != "optimal":
                    return replace(result, stop="time_limit")
                result = next(stages)
        except KeyboardInterrupt:
            return replace(result, stop="interrupted")
        except StopIteration:
            pass
        return result

    def _later_stages(self, opening: Result) -> Iterator[Result]:
        has_cap = self._situation.max_moves is not None
        if opening.status == "optimal":
            return
        yield (result := self._near(Aim(), self._limits(_NEAR) or _BRIEFLY, opening))
        if result.status != "optimal":
            near, (offer, stop) = result, self._freely(result.solution)
            result = self._near(Aim(offer=offer), {**self._limits(1), "iterations": 1}, near)
            yield replace(result, stop=stop or result.stop)
            share = 1 if has_cap else _AFTER_AN_OFFER if result.objective < near.objective else _WITHOUT_AN_OFFER
            aim = Aim(offer=offer if has_cap else None)
            yield (result := self._near(aim, self._limits(share) or ({} if has_cap else _BRIEFLY), result))
        if has_cap or (result.status == "optimal" and (result.moves or 0) <= _FEW_MOVES):
            return
        if result.violations or (result.moves or 0) <= _FEW_MOVES:
            yield self._near(Aim(), self._limits(1), result)
        else:
            aim = Aim(_FEW_MOVES, result.objective + _TOLERANCE * abs(result.objective), opening.solution)
            yield self._near(aim, self._limits(1) | {"target": None}, result)

    def _limits(self, share: float) -> dict[str, Any]:
        """That share of what is left."""
        limits: dict[str, Any] = {}
        if self._options.get("time_limit") not in (None, math.inf):
            limits["time_limit"] = share * max(0, self._clock.seconds_left)
        if self._options.get("iterations") is not None:
            limits["iterations"] = max(1, int(share * (self._options["iterations"] - self._iterations)))
        return limits

    def _near(self, aim: Aim, limits: dict[str, Any], initial: Result | None = None) -> Result:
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
        if initial and not initial.violations and self._is_a_step_back(result, initial, aim):
            result = replace(initial, stop=result.stop, iterations=result.iterations, seconds=result.seconds)
        self._iterations, self._history = result.iterations, list(result.history)
        return result

    def _is_a_step_back(self, new: Result, old: Result, aim: Aim) -> bool:
        """Each stage times its start again, which under loose links need not give the same plan."""
        cap, most_cost = self._situation.max_moves, old.objective if aim.most_cost is None else aim.most_cost
        is_over = cap is not None and (new.moves or 0) > max(cap, old.moves or 0)
        return bool(new.violations) or new.objective > most_cost or is_over

    def _freely(self, solution: Any) -> tuple[Any, str | None]:
        """A solution of what is still open, and the stop if the user ended the run."""
        if (remainder := self._situation.remainder(solution)) is None:
            return None, None
        options: dict[str, Any] = {**self._options, **self._own, **self._limits(_FREE), "target": None, "trace": False}
        result = solve(remainder, **options)  # From nothing: a start that is nearly good holds some searches back.
        self._iterations += result.iterations
        return result.solution, result.stop if result.stop in ("cancelled", "interrupted") else None
