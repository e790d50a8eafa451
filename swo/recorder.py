"""Follows a search, and turns its state into checked Results."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo.core import NO_BOUND, Search
from swo.domains.kind import Plan
from swo.garbage import collector_paused
from swo.result import Check, Improvement, Result, Status, Step

# A trace that outgrows these drops every other step, and goes on at half the rate.
_MOST_TRACED_STEPS = 10_000
_MOST_TRACED_ELEMENTS = 2_000_000


class Recorder:
    def __init__(
        self,
        search: Search,
        plan: Plan,
        check: Callable[[Any], Check],
        labels: Mapping[str, Any],
    ) -> None:
        self._search = search
        self._plan = plan
        self._check = check
        self._labels = labels
        self._history: list[Improvement] = []
        self._trace: list[Step] = []
        self._stride = 1

    @contextmanager
    def listening(self, callback: Callable[[Result], object] | None, trace: bool) -> Iterator[None]:
        def on_best() -> bool:
            search = self._search
            objective = search.domain.objective_of(search.best["cost"])
            self._history.append(Improvement(search.iterations, search.budget.seconds, objective))
            answer = callback(self._result(stop=None)) if callback else None
            return isinstance(answer, bool | np.bool_) and bool(answer)

        self._search.on_best = on_best
        self._search.on_iteration = self._trace_step if trace else None
        try:
            yield
        finally:  # These close a reference cycle, which would hold the search's memory until a collection.
            self._search.on_best = self._search.on_iteration = None

    def final_result(self) -> Result:
        try:
            return self._result(self._search.budget.stop)
        except KeyboardInterrupt:  # A Ctrl-C that lands between the search and its result loses nothing.
            return self._result("interrupted")

    def _trace_step(self, score: Mapping[str, int]) -> None:
        search = self._search
        if (search.iterations - 1) % self._stride:
            return
        objective = search.domain.objective_of(score["cost"])
        order, blame = self._full_order(search.latest_order()), self._full_blame(search.latest_blame())
        self._trace.append(Step(search.iterations, objective, not score["violations"], order, blame))
        if len(self._trace) > min(_MOST_TRACED_STEPS, 1 + _MOST_TRACED_ELEMENTS // max(len(order), 1)):
            del self._trace[1::2]
            self._stride *= 2

    def _full_blame(self, blame: NDArray[np.float64]) -> tuple[float, ...]:
        elements = self._plan.elements
        return tuple((blame if elements is None else np.append(blame, 0)[elements]).tolist())

    def _full_order(self, order: NDArray[np.int32]) -> tuple[int, ...]:
        """Elements that set-up settled come last."""
        if self._plan.elements is None:
            return tuple(order.tolist())
        places = np.append(np.argsort(order), len(order))[self._plan.elements]
        return tuple(np.argsort(places, kind="stable").tolist())

    @collector_paused()
    def _result(self, stop: str | None) -> Result:
        search, domain = self._search, self._search.domain
        solution = self._plan.decode(domain.kept_solution())
        verdict = self._check(solution)
        self._confirm(verdict)
        return Result(
            solution=solution,
            objective=verdict.objective,
            lower_bound=None if domain.lower_bound == NO_BOUND else domain.objective_of(domain.lower_bound),
            status=self._status(verdict),
            stop=stop,
            iterations=search.iterations,
            violations=verdict.violations,
            reason=None if verdict.valid else self._plan.reason,
            history=tuple(self._history),
            blame=self._full_blame(search.summed_blame()),
            trace=tuple(self._trace) if stop else (),
            seconds=search.budget.seconds,
            **self._labels,
        )

    def _confirm(self, verdict: Check) -> None:
        best = self._search.best
        claimed = self._search.domain.objective_of(best["cost"])
        if not best["violations"] and not (verdict.valid and float(verdict.objective) == float(claimed)):
            raise RuntimeError(
                f"the search kept a valid solution of objective {claimed}, but the check found objective "
                f"{verdict.objective} and violations {verdict.violations[:3]}. "
                "In a Domain of your own, score() must repeat itself and a returned solution must not "
                "change; anywhere else this is a fault in swo"
            )

    def _status(self, verdict: Check) -> Status:
        search = self._search
        if not verdict.valid:
            return "infeasible" if search.domain.infeasible else "unknown"
        return "optimal" if search.best["cost"] <= search.domain.lower_bound else "feasible"
