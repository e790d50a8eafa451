"""Follows the searches of a run, and turns their state into checked Results."""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from swo.core import NO_BOUND, Search
from swo.domains.kind import Plan
from swo.result import Check, Improvement, Result, Status, Step
from swo.running.options import Options
from swo.running.progress import Bar, RunState

# A trace that outgrows these drops every other step, and goes on at half the rate.
_MOST_STEPS = 10_000
_MOST_ELEMENTS = 2_000_000
_BLAME_AT_ONCE = 1 << 16
_EXHAUSTED = "a complete search has found that every solution breaks a rule"


class Trace:
    """The steps of one search, thinned evenly to a bounded size."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._stride = 1

    def wants(self, iteration: int) -> bool:
        """Whether it is the first to come in its stride."""
        return not self.steps or (iteration - 1) // self._stride > (self.steps[-1].iteration - 1) // self._stride

    def add(self, step: Step) -> None:
        self.steps.append(step)
        if len(self.steps) > min(_MOST_STEPS, 1 + _MOST_ELEMENTS // max(len(step.order), 1)):
            del self.steps[1::2]
            self._stride *= 2


class Rank(NamedTuple):
    violations: int
    cost: int


def rank_of(search: Search) -> Rank:
    return Rank(**search.best)


class Recorder:
    """A trace follows the first search."""

    def __init__(
        self,
        searches: Sequence[Search],
        plan: Plan,
        options: Options,
        check: Callable[[Any], Check],
        labels: Mapping[str, Any],
    ) -> None:
        self._searches = searches
        self._plan = plan
        self._options = options
        self._check = check
        self._labels = labels
        self.bar = Bar()
        self._record: Rank | None = None
        self._accepted: Result | None = None  # the one at which the callback stopped the run
        self._history: list[Improvement] = []
        self._trace = Trace()

    def is_news(self, search: Search) -> bool:
        return self._accepted is None and (self._record is None or rank_of(search) < self._record)

    def note_best(self, search: Search) -> bool:
        """One search at a time, and while it waits. Returns whether to stop."""
        if self.is_news(search):
            self._record = rank_of(search)
            objective = search.domain.objective_of(self._record.cost)
            self._history.append(Improvement(self._iterations, search.budget.seconds, objective))
            if self._options.callback:
                best = self._result(search, stop=None)
                self.bar.make_way()
                if self._options.wants_to_stop(best):
                    self._accepted = best
        return self._accepted is not None

    def note_iteration(self, score: Mapping[str, int]) -> None:
        search = self._searches[0]
        if not self._trace.wants(search.iterations):
            return
        order, blame = self._full_order(search.latest_order()), self._full_blame(search.latest_blame())
        objective = search.domain.objective_of(score["cost"])
        self._trace.add(Step(search.iterations, objective, not score["violations"], order, blame))

    def state(self) -> RunState:
        budget = self._searches[0].budget
        best = self._history[-1].objective if self._history else None
        return RunState(best, self._iterations, budget.work / budget.work_limit)

    def final_result(self, stop: str | None) -> Result:
        best = min(self._searches, key=rank_of)
        try:
            return self._result(best, stop)
        except KeyboardInterrupt:  # One that a user's own check raises loses nothing either.
            return self._result(best, "interrupted")

    @property
    def _iterations(self) -> int:
        return sum(search.iterations for search in self._searches)

    def _full_blame(self, blame: NDArray[np.float64]) -> tuple[float, ...]:
        elements = self._plan.elements
        blame = blame if elements is None else np.append(blame, 0)[elements]
        # Most of a large problem has none, and all of that can share one object.
        parts = np.array_split(blame, 1 + len(blame) // _BLAME_AT_ONCE)
        return tuple(each or 0.0 for part in parts for each in part.tolist())

    def _full_order(self, order: NDArray[np.int32]) -> tuple[int, ...]:
        """Elements that set-up settled come last."""
        if self._plan.elements is None:
            return tuple(order.tolist())
        places = np.append(np.argsort(order), len(order))[self._plan.elements]
        return tuple(np.argsort(places, kind="stable").tolist())

    def _result(self, search: Search, stop: str | None) -> Result:
        if self._accepted and self._record:  # Other threads may have gone on for a moment.
            score, solution = self._record, self._accepted.solution
        else:
            score, solution = rank_of(search), self._plan.decode(search.domain.kept_solution())
        verdict = self._check(solution)
        self._confirm(search, score, verdict)
        bound = max(each.domain.lower_bound for each in self._searches)
        status = self._status(verdict, score.cost <= bound)
        return Result(
            solution=solution,
            objective=verdict.objective,
            lower_bound=None if bound == NO_BOUND else search.domain.objective_of(bound),
            status=status,
            stop=stop,
            iterations=self._iterations,
            violations=verdict.violations,
            reason=None if verdict.valid else self._plan.reason or (_EXHAUSTED if status == "infeasible" else None),
            history=tuple(self._history),
            blame=self._full_blame(reduce(np.add, (each.summed_blame() for each in self._searches))),
            trace=tuple(self._trace.steps) if stop else (),
            seconds=search.budget.seconds,
            **self._labels,
        )

    def _confirm(self, search: Search, score: Rank, verdict: Check) -> None:
        claimed = search.domain.objective_of(score.cost)
        if not score.violations and not (verdict.valid and float(verdict.objective) == float(claimed)):
            raise RuntimeError(
                f"the search kept a valid solution of objective {claimed}, but the check found objective "
                f"{verdict.objective} and violations {verdict.violations[:3]}. "
                "In a Domain of your own, score() must repeat itself and a returned solution must not "
                "change; anywhere else this is a fault in swo"
            )

    def _status(self, verdict: Check, meets_bound: bool) -> Status:
        if not verdict.valid:
            return "infeasible" if any(each.domain.infeasible for each in self._searches) else "unknown"
        return "optimal" if meets_bound else "feasible"
