"""A situation as the arrays that the compiled search reads. A plant is timed as a shop, and so is a project."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from dataclasses import replace
from fractions import Fraction
from math import gcd
from typing import Any

import numpy as np

from swo.domains.scheduling.check.exact import TICKS
from swo.domains.scheduling.model.instance import Instance, Tasks
from swo.domains.scheduling.model.schedule import ProjectSchedule, Schedule
from swo.domains.scheduling.prepare.shops.arrays import NONE, ShopArrays
from swo.domains.scheduling.prepare.shops.bounds import ShopBounds
from swo.domains.scheduling.prepare.units import NEVER, Longs, Unit
from swo.domains.scheduling.replanning.changes import ranks_in
from swo.domains.scheduling.replanning.runs import Run, Runs, minutes_of
from swo.domains.scheduling.replanning.situation import Situation
from swo.domains.scheduling.search.shops.shop import Shop

# As a shop's search keeps them: a sequence, the ways, what is left out, the starts, which are not read, and the ends.
Decisions = tuple[Any, ...]


class Layout(ABC):
    """`past` has a row of task, start and end for each that has begun. `places` has one for every task:

    its `queue` in the old plan, or NONE if it cannot move; its `rank` there; its old `way`, or NONE if it has none
    any more; whether it `was_out`; its `pin`, the start at which it is frozen; and whether it `is_past`.
    """

    # Set by each kind.
    arrays: ShopArrays
    bounds: ShopBounds
    cost: Unit
    queue_of: Longs  # by way
    mode_of: Longs
    lower_bound: int | None
    infeasibility: str | None
    is_local: bool
    begun_setups: Any = ()
    limits: Longs | None = None

    def __init__(self, situation: Situation) -> None:
        self.situation, self.instance = situation, situation.instance
        self._prepare()
        self._first_way, self._queues_of_ways = self.arrays.first_option.tolist(), self.queue_of.tolist()
        self.shop, numbers, begun = Shop(self.arrays, self.bounds), self.instance.tasks.numbers, situation.past.runs
        self.now, self.may_switch = self._count(max(0, situation.now)), any(self.instance.tasks.modes)
        ranks = ranks_in(self.instance, situation.old)
        runs = sorted(begun.values(), key=lambda run: (run.start, self._tie(run, ranks)))
        self.past = np.array([(numbers[name], *map(self._count, times)) for name, _, _, *times in runs], np.int64)
        self.past = self.past.reshape(-1, 3)
        self.places = np.tile(np.array([NONE, 0, NONE, 0, 0, 0], np.int64), (self.arrays.size, 1))
        for name in situation.old.keys() & numbers.keys():
            run, task = situation.old[name], numbers[name]
            pin = self._count(run.start) if name in situation.frozen else 0
            self.places[task, :5] = self._queue(run), ranks[name], self._way(task, run), False, pin
        self.places[[numbers[name] for name in situation.rejected & numbers.keys()], 3] = True
        self.places[[numbers[name] for name in begun], 5] = True
        frozen = np.array([numbers[name] for name in situation.frozen], np.int64)
        self.frozen, queues = frozen[self.places[frozen, 2] != NONE], self.places[:, 0]
        self.first_of_queue = self.arrays.firsts(queues[queues != NONE], 1)
        self.old_decisions = self.decisions(situation.old, situation.rejected)

    def decisions(self, runs: Runs, rejected: Any) -> Decisions:
        """A task that the runs lack goes after the frozen ones, in time for its due date if it can, and any way."""
        arrays, bounds, numbers = self.arrays, self.bounds, self.instance.tasks.numbers
        size, firsts, ranks = arrays.size, arrays.first_option[:-1], ranks_in(self.instance, self.situation.old)
        ways = firsts + np.arange(size) % np.diff(arrays.first_option)
        limits, ends = self._latest_ends(), np.full(size, NONE)
        of_jobs = np.append(limits[size:], NEVER)[arrays.job_of]
        latest = np.minimum(limits[:size], of_jobs - bounds.tail) - bounds.shortest
        starts = np.maximum(np.maximum(latest, bounds.head), self._count(self.situation.horizon))
        starts = np.where(arrays.fixed_start[:size] >= 0, arrays.fixed_start[:size], starts)
        keys: list[Any] = [(start, 0, 0) for start in starts.tolist()]
        for order, run in enumerate(runs.values()):
            if (task := numbers.get(run.name)) is not None:
                ways[task] = way if (way := self._way(task, run)) != NONE else ways[task]
                ends[task] = min(max(0, self._count(run.end)), arrays.horizon)
                keys[task] = self._count(run.start), 1, (self._tie(run, ranks), order)[self.instance.has_lines]
        self._keep_links(keys, [name in runs for name in self.instance.tasks.name])
        is_out = np.arange(len(arrays.optional)) >= size  # A job comes in with any of its tasks.
        is_out[[numbers[name] for name in rejected if name in numbers]] = True
        to_come = sorted((task for task in bounds.order if not self.places[task, 5]), key=keys.__getitem__)
        return [*self.past[:, 0].tolist(), *to_come], ways, is_out & ~bounds.must_run, None, ends

    def decode(self, kept: Any) -> Schedule | ProjectSchedule:
        return replace(self._schedule(kept), _begun=self.situation.past.states, _problem=self.situation.problem)

    @abstractmethod
    def _prepare(self) -> None: ...

    @abstractmethod
    def _count(self, ticks: int) -> int:
        """A moment in the search's time."""

    @abstractmethod
    def _queue(self, run: Run) -> int: ...

    @abstractmethod
    def _schedule(self, kept: Any) -> Schedule | ProjectSchedule: ...

    def _latest_ends(self) -> Longs:
        """Of tasks and jobs, that are in time."""
        arrays = self.arrays
        limits: Longs = np.minimum(arrays.due, arrays.deadline)
        closes = np.maximum.reduceat(arrays.windows.closes[arrays.option_windows], arrays.first_option[:-1])
        limits[: arrays.size] = np.minimum(limits[: arrays.size], closes)
        return limits

    def _tie(self, run: Run, ranks: dict[str, int]) -> int:
        """What orders runs that start together, as the count of moves does."""
        return run.end if self.instance.has_lines else ranks.get(run.name, 0)

    def _way(self, task: int, run: Run) -> int:
        first, last = self._first_way[task : task + 2]
        if run.line is not None:  # A task's ways are in the order of their lines.
            queue = self._queue(run)
            first, last = [find(self._queues_of_ways, queue, first, last) for find in (bisect_left, bisect_right)]
        if last - first < 2:
            return first if first < last else NONE
        return max(range(first, last), key=lambda way: self.mode_of.item(way) == run.mode)

    def _keep_links(self, keys: list[Any], has_place: list[bool]) -> None:
        """A task without a place goes before those that wait for it, and any other after those that it waits for."""
        links = self.arrays.links[(self.arrays.links[:, 2] >= 0) & (self.arrays.links[:, 4] == 0)]
        links = links[np.argsort(np.argsort(self.bounds.order)[links[:, 1]]), :2]
        pairs = links[self.places[links[:, 0], 5] == 0].tolist()
        for before, task in reversed(pairs):
            if not has_place[before]:
                keys[before] = min(keys[before], keys[task])
        for before, task in pairs:
            keys[task] = max(keys[task], keys[before])

    def _amended(self, facts: dict[str, dict[str, Any]], **parts: Any) -> Instance:
        """With these fields by task. One that has begun is bound by nothing but its times.

        A resource without a name has steps at which the unit of time has to fit, and that the horizon has to reach.
        """
        situation, numbers = self.situation, self.instance.tasks.numbers
        tasks = copy_of(self.instance.tasks)
        for name, run in situation.past.runs.items():
            free = dict.fromkeys(("modes", "predecessors", "deadline", "reject_cost", "windows"))
            facts[name] = free | {"fixed": {"line": run.line, "start": minutes_of(max(0, run.start))}} | facts[name]
        for name, values in facts.items():
            for field in values.keys() & tasks.keys():
                tasks[field][numbers[name]] = values[field]
        runs = [*situation.past.runs.values(), *situation.frozen.values()]
        moments = [0, situation.now, *(since for _, since in situation.begun_setups.values())]
        moments += [moment for run in runs for moment in (run.start, run.end)]
        steps = (Fraction(gcd(TICKS, *moments), TICKS), 0), (max(moments) // TICKS + 2, 0)
        return self.instance.with_parts(tasks=Tasks(**tasks), resources={**self.instance.resources, "": steps}, **parts)


def copy_of(tasks: Tasks) -> dict[str, list[Any]]:
    return {field: list(getattr(tasks, field)) for field in tasks.__dataclass_fields__}
