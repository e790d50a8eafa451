"""A shop as arrays of exact integers."""

from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import cached_property
from itertools import chain, repeat
from typing import Any

import numpy as np

from swo.domains.scheduling.model.instance import Deriving, Instance, Tasks, values_in
from swo.domains.scheduling.model.links import excess_in, topological_order
from swo.domains.scheduling.model.shifts import WEEK
from swo.domains.scheduling.prepare.calendar import LIMIT, Calendars, in_minutes
from swo.domains.scheduling.prepare.floor_arrays import MOST_PAIRS, FloorArrays
from swo.domains.scheduling.prepare.units import MOST, NEVER, Longs, Unit, fraction
from swo.errors import InputError

NONE = -1


class ShopArrays(FloorArrays, Deriving):
    """The jobs follow the tasks, as if they were tasks that need no line.

    An option is a way to run a task, and a usage is what an option holds. Each `first_` array has an entry for each
    owner and one more: the owner's rows begin there. A task with no way to run is doomed, and gets a made-up option.
    """

    def __init__(self, shop: Instance) -> None:
        self.shop, self.size, clock, links = shop, len(shop.tasks), shop.clock, shop.links
        self.job_of = shop.job_numbers
        self._rosters = Calendars(shop.with_parts(lines=list(shop.rosters.values()))) if shop.rosters else None
        lags = in_minutes(clock, links.lag)
        times = [*filter(None, lags), *([self._rosters.finest_step, LIMIT + WEEK] if self._rosters else [])]
        times += [max(0, clock.minutes(since)) for steps in shop.resources.values() for since, _ in steps]
        super().__init__(self._with_jobs_as_tasks(), times)
        self.flow_rate[: self.size][self.job_of != NONE] = 0
        # Each row: predecessor, task, lag, whether from the predecessor's start, and whether to the task's end.
        self.links = np.column_stack(
            [links.before, links.after, self.time.counts(lags), links.from_start, links.to_end]
        )
        self.first_option, self.has_setups = self.firsts(self.option_task), any(map(np.any, self.setups.times))
        self.shortest = np.minimum.reduceat(self.option_duration, self.first_option[:-1])
        self.reject_fee = self.cost.counts([each or 0 for each in self.instance.tasks.reject_cost])
        self.option_fee = np.zeros(len(self.option_task), np.int64)
        if self.has_line_fees:
            pairs = zip(self.option_task.tolist(), self.option_line.tolist(), strict=True)
            fees = [(shop.tasks.costs[task] or {}).get(shop.lines[line].name, 0) for task, line in pairs]
            self.option_fee = self.cost.counts(fees)

    @cached_property
    def links_in_order(self) -> Longs:
        """Each after those into its predecessor."""
        rank = np.argsort(self.shop.derived(topological_order))
        links: Longs = self.links[np.argsort(rank[self.links[:, 1]], kind="stable")]
        return links

    def firsts(self, owners: Longs, count: int | None = None) -> Longs:
        """From the owner of each row."""
        return np.append(0, np.cumsum(np.bincount(owners, minlength=self.size if count is None else count)))

    def _with_jobs_as_tasks(self) -> Instance:
        tasks, jobs = self.shop.tasks, self.shop.jobs
        columns: dict[str, Any] = {
            each.name: tuple(getattr(tasks, each.name)) + tuple(getattr(jobs, each.name)) for each in fields(tasks)
        }
        columns["reject_cost"] = list(columns["reject_cost"])
        may_leave = np.array([*(cost is not None for cost in jobs.reject_cost), False])
        for task in np.flatnonzero(may_leave[self.job_of]).tolist():
            columns["reject_cost"][task] = 0
        return self.shop.with_parts(tasks=Tasks(**columns))

    def _latest_end(self, calendars: Calendars, wait: float, setup: float, durations: Any) -> float:
        """Lags and resources can hold a task up for any number of shifts."""
        return LIMIT + WEEK if calendars.patterns or self._rosters else 0

    def _count_durations(self, counted: dict[Any, int]) -> Longs:
        tasks, every_line = self.shop.tasks, tuple(self.line_numbers)
        lines: list[Any] = [each or every_line for each in tasks.durations]
        for task in np.flatnonzero(has_modes := np.fromiter(map(bool, tasks.modes), bool, self.size)).tolist():
            lines[task] = [mode["line"] for mode in tasks.modes[task] or ()]
        counts = np.fromiter(map(len, lines), np.int64, self.size)
        if counts.sum() > MOST_PAIRS:
            raise InputError(f"the tasks have {counts.sum():,} ways to run in all; the limit is {MOST_PAIRS:,}")
        self.option_task, firsts = np.repeat(np.arange(self.size), counts), np.cumsum(counts) - counts
        self.option_line = np.fromiter(map(self.line_numbers.__getitem__, chain.from_iterable(lines)), np.int64)
        lengths = values_in(tasks.durations) if all(tasks.durations) else chain.from_iterable(self._lengths())
        self.option_duration = np.fromiter(map(counted.__getitem__, lengths), np.int64)
        has_modes = has_modes[self.option_task]
        self._option_mode = np.where(has_modes, np.arange(len(has_modes)) - firsts[self.option_task], NONE)
        return np.append(np.maximum.reduceat(self.option_duration, firsts), np.zeros(len(self.shop.jobs), np.int64))

    def _lengths(self) -> Iterator[Iterable[Any]]:
        """Of each task's options."""
        tasks = self.shop.tasks
        for by_line, modes, duration in zip(tasks.durations, tasks.modes, tasks.duration, strict=True):
            if modes:
                yield (mode["duration"] for mode in modes)
            else:
                yield by_line.values() if by_line else repeat(duration, self.line_count)

    def _close_lines(self) -> bool:
        tasks, owners = self.shop.tasks, self.option_task
        fixed = np.array([self.line_numbers[each["line"]] if each else NONE for each in tasks.fixed])[owners]
        is_open = (fixed == NONE) | (fixed == self.option_line)
        is_open &= self.resumable[owners] | (self.option_duration <= np.array(self.stretches)[self.option_line])
        if tasks.has_windows:
            is_open &= self.option_duration <= self.windows.longest[self.windows.lists_of(owners, self.option_line)]
        self.option_usage = self._number_usages(is_open)
        self.is_doomed = np.bincount(owners[is_open], minlength=self.size) == 0
        made_up = np.searchsorted(owners, np.flatnonzero(self.is_doomed))
        is_open[made_up], self.option_duration[made_up], self.option_usage[made_up] = True, 0, 0
        kept = np.flatnonzero(is_open)
        kept = kept[np.argsort(owners[kept] * self.line_count + self.option_line[kept], kind="stable")]
        self.option_task, self.option_line = owners[kept], self.option_line[kept]
        self.option_duration, self.option_usage = self.option_duration[kept], self.option_usage[kept]
        self.option_windows = self.windows.lists_of(self.option_task, self.option_line)
        return bool(self.is_doomed.any())

    def _number_usages(self, is_open: Any) -> Longs:
        """By option. It closes those that need more of a resource than there ever is."""
        shop, numbers = self.shop, np.zeros(len(is_open), np.int64)
        usages: dict[tuple[Any, ...], int] = {(NONE,): 0}
        has_demands = np.fromiter(map(bool, shop.tasks.demands), bool, self.size)[self.option_task]
        for option in np.flatnonzero(is_open & (has_demands | (self._option_mode != NONE))).tolist():
            task, mode = self.option_task.item(option), self._option_mode.item(option)
            if excess_in(shop, task, mode, duration := self.option_duration.item(option)):
                is_open[option] = False
            else:
                held = [demand for demand in shop.demands_in(task, mode).items() if demand[1] and duration]
                numbers[option] = usages.setdefault((mode, *held), len(usages))
        self._count_resources(list(usages))
        return numbers

    def _count_resources(self, usages: list[tuple[Any, ...]]) -> None:
        numbers = {name: number for number, name in enumerate(self.shop.resources)}
        demands = [demand for _, *held in usages for demand in held]
        unit = Unit.fitting(amount for _, amount in demands)
        most = self.size * unit.count(max((amount for _, amount in demands), default=0))
        if most > MOST:
            raise InputError("the demands are too large: they could overflow 64-bit integers. Use a coarser unit")
        self.usage_mode = np.array([usage[0] for usage in usages], np.int64)
        self.first_demand = np.cumsum([0, *(len(usage) - 1 for usage in usages)], dtype=np.int64)
        self.demands = np.array([(numbers[name], unit.count(each)) for name, each in demands], np.int64).reshape(-1, 2)
        off_shift = self._rosters.breaks(self.time, LIMIT + WEEK) if self._rosters else []
        gaps = dict(zip(self.shop.rosters, off_shift, strict=True))
        self.capacities = [self._steps(name, unit, most, gaps.get(name)) for name in numbers]

    def _steps(self, resource: str, unit: Unit, most: int, gaps: Longs | None) -> Longs:
        """Rows of since and capacity, from 0 to a last one at NEVER."""
        steps = sorted((self.shop.clock.minutes(since), level) for since, level in self.shop.resources[resource])
        levels = {self.time.count(max(0, since)): min(most, unit.count(fraction(level))) for since, level in steps}
        since, capacity = np.array(sorted(({0: 0} | levels | {NEVER: 0}).items()), np.int64).T
        if gaps is not None:
            moments = np.union1d(since, gaps)
            is_on = np.searchsorted(gaps.ravel(), moments, "right") % 2 == 0
            since, capacity = moments, capacity[np.searchsorted(since, moments, "right") - 1] * is_on
        return np.column_stack([since, capacity])
