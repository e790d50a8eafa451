"""The ways to run a project's tasks, and what each takes from the budgets."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.links import excess_in
from swo.domains.scheduling.prepare.units import MOST, Longs, Unit
from swo.errors import InputError, show

NO_MODE = -1
_MOST_SPENDING_ENTRIES = 20_000_000


class Ways:
    """The modes that can be used, and one way for each task that has no modes. A task's ways begin at its `first`."""

    def __init__(self, instance: Instance) -> None:
        tasks = instance.tasks
        self.task, self.mode = np.arange(len(tasks)), np.full(len(tasks), NO_MODE)
        self.duration: Sequence[Any] = tasks.duration
        self.demands: Sequence[Mapping[str, float] | None] = tasks.demands
        if any(tasks.modes):
            ways = [
                (task, number, mode["duration"], instance.demands_in(task, number))
                for task, (modes, duration) in enumerate(zip(tasks.modes, tasks.duration, strict=True))
                for number, mode in enumerate(modes or [{"duration": duration}], 0 if modes else NO_MODE)
                if not excess_in(instance, task, number, mode["duration"])
            ]
            owners, numbers, self.duration, self.demands = zip(*ways, strict=True)
            self.task, self.mode = np.array(owners), np.array(numbers)
        self.first = np.searchsorted(self.task, np.arange(len(tasks) + 1))

    def least(self, amounts: Any) -> Any:
        """By task, from an amount for each way."""
        return np.minimum.reduceat(amounts, self.first[:-1]) if len(amounts) else amounts


class Budgets:
    """Those that some choice of ways would overspend. `spending` has a row for each way, less its task's least."""

    def __init__(self, instance: Instance, ways: Ways) -> None:
        if len(instance.budgets) * len(ways.task) > _MOST_SPENDING_ENTRIES:
            raise InputError("the project is too large: it has too many budgets for so many tasks and modes")
        columns, limits = [], []
        self.infeasibility: str | None = None
        for name, budget in instance.budgets.items():
            demands = [(each or {}).get(name, 0) for each in ways.demands]
            unit = Unit.fitting(demands)
            if sum(map(unit.count, demands)) * len(instance.budgets) > MOST:
                raise InputError(f"the demands on {show(name)} could overflow 64-bit integers; use a coarser unit")
            counts = unit.counts(demands)
            least, most = int(ways.least(counts).sum()), -int(ways.least(-counts).sum())
            if least > unit.count(budget):
                self.infeasibility = f"the tasks need at least {unit.amount(least)} of {name}, whose budget is {budget}"
            if most > unit.count(budget):
                columns.append(counts - ways.least(counts)[ways.task])
                limits.append(unit.count(budget) - least)
        self.spending: Longs = np.array(columns, np.int64).reshape(len(limits), len(ways.task)).T
        self.limits = np.array(limits, np.int64)
