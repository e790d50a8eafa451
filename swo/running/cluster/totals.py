"""The results of a run's rounds, as one."""

from dataclasses import replace
from operator import add

from swo.budget import Budget
from swo.result import Improvement, Result
from swo.running.options import Options
from swo.running.trace import Trace


class Totals:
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
        bound = max((each.lower_bound for each in (old, new) if each.lower_bound is not None), default=None)
        status = best.status
        if "infeasible" in (old.status, new.status) and best.violations:
            status = "infeasible"
        elif not best.violations and bound is not None and best.objective <= bound:
            status = "optimal"
        self.result = replace(
            best,
            status=status,
            stop=None,
            lower_bound=bound,
            reason=old.reason or new.reason,
            iterations=iterations,
            history=history,
            blame=tuple(map(add, old.blame, new.blame)),
        )
        return is_better and not new.violations

    def as_result(self, stop: str | None, workers: int) -> Result:
        trace, seconds = tuple(self._trace.steps) if stop else (), self._budget.seconds
        return replace(self.result, stop=stop, seed=self._options.seed, workers=workers, seconds=seconds, trace=trace)
