"""A shop as arrays of exact integers."""

from collections.abc import Iterator
from dataclasses import fields
from functools import cached_property
from typing import Any

import numpy as np

from swo.domains.scheduling.model.instance import Instance, Tasks
from swo.domains.scheduling.model.links import excess_in
from swo.domains.scheduling.model.shifts import WEEK
from swo.domains.scheduling.model.tasks import link_of
from swo.domains.scheduling.prepare.calendar import LIMIT, Calendars
from swo.domains.scheduling.prepare.plant_arrays import CLOSED, PlantArrays
from swo.domains.scheduling.prepare.units import MOST, NEVER, Longs, Unit, fraction
from swo.errors import InputError

NONE = -1


class ShopArrays(PlantArrays):
    """A plant's arrays, in which the jobs follow the tasks as if they were tasks that take no time.

    An option is a way to run a task, and a usage is what an option holds. Each `first_` array has an entry for each
    owner and one more: the owner's rows begin there. A task with no way to run is doomed, and gets a made-up option.
    """

    def __init__(self, shop: Instance) -> None:
        self.shop, self.size, clock = shop, len(shop.tasks), shop.clock
        self.job_of = np.array([shop.jobs.numbers.get(job or "", NONE) for job in shop.tasks.job], np.int64)
        self._rosters = Calendars(shop.with_parts(lines=list(shop.rosters.values()))) if shop.rosters else None
        links = list(self._links())
        times = [link[2] for link in links]
        times += [clock.minutes(mode["duration"]) for modes in shop.tasks.modes for mode in modes or ()]
        times += [max(0, clock.minutes(since)) for steps in shop.resources.values() for since, _ in steps]
        times += [self._rosters.finest_step, LIMIT + WEEK] if self._rosters else []
        super().__init__(self._with_jobs_as_tasks(), times)
        self.flow_rate[: self.size][self.job_of != NONE] = 0
        # Each row: predecessor, task, lag, whether from the predecessor's start, and whether to the task's end.
        self.links = np.array([(*link[:2], self.time.count(link[2]), *link[3:]) for link in links], np.int64)
        self.links = self.links.reshape(-1, 5)
        self._count_options()

    @cached_property
    def is_a_graph(self) -> bool:
        """Whether only ends cost anything, and each is the longest path along links from finish to start and lines."""
        waits = *self.setups.times, *self.breaks, self.available - self.available[0], self.option_usage
        loose_links = self.links[:, 2] < 0, self.links[:, 3:]
        others = self.fee, self.optional, self.has_rules_to_break
        return not any(np.any(each) for each in (*waits, *loose_links, *self.setups.costs, *others) if each is not None)

    @cached_property
    def routes(self) -> Longs | None:
        """The tasks by job and stage, if all are chains through the same stages, each of lines that are alike."""
        before, after = self.links[:, :2].T
        following = np.full(self.size, NONE)
        following[before] = after
        stages = [np.setdiff1d(np.arange(self.size), after)]
        has_forks = len(np.unique(before)) < len(before) or len(np.unique(after)) < len(after)
        if has_forks or len(stages[0]) < 2 or self.size > len(stages[0]) * self.line_count:
            return None
        while (following[stages[-1]] != NONE).all():
            stages.append(following[stages[-1]])
        routes, is_taken = np.column_stack(stages), np.zeros(self.line_count, bool)
        for tasks in stages:
            durations = self.duration[tasks, : self.line_count]
            is_open = durations[0] != CLOSED
            if (is_open & is_taken).any() or (durations != np.where(is_open, durations.max(1)[:, None], CLOSED)).any():
                return None
            is_taken |= is_open
        return routes if routes.size == self.size else None

    def firsts(self, owners: Longs, count: int | None = None) -> Longs:
        """From the owner of each row."""
        return np.append(0, np.cumsum(np.bincount(owners, minlength=self.size if count is None else count)))

    def _links(self) -> Iterator[tuple[int, int, Any, bool, bool]]:
        numbers, minutes = self.shop.tasks.numbers, self.shop.clock.minutes
        for task, links in enumerate(self.shop.tasks.predecessors):
            for name, link in links.items() if links else ():
                kind, lag = link_of(link)
                yield numbers[name], task, lag if type(lag) is int else minutes(lag), kind[0] == "S", kind[1] == "F"

    def _with_jobs_as_tasks(self) -> Instance:
        tasks, jobs, minutes = self.shop.tasks, self.shop.jobs, self.shop.clock.minutes
        columns = {each.name: [*getattr(tasks, each.name), *getattr(jobs, each.name)] for each in fields(tasks)}
        columns["duration"][self.size :] = [0] * len(jobs)
        for task, (job, modes) in enumerate(zip(self.job_of.tolist(), tasks.modes, strict=True)):
            if job != NONE and jobs.reject_cost[job] is not None:
                columns["reject_cost"][task] = 0
            if modes:
                slowest_first = sorted(modes, key=lambda mode: -minutes(mode["duration"]))
                columns["durations"][task] = {mode["line"]: mode["duration"] for mode in slowest_first}
        return self.shop.with_parts(tasks=Tasks(**columns))

    def _latest_end(self, calendars: Calendars, wait: float, setup: float, durations: Any) -> float:
        """Lags and resources can hold a task up for any number of shifts."""
        return LIMIT + WEEK if calendars.patterns or self._rosters else 0

    def _count_options(self) -> None:
        tasks, durations = self.shop.tasks, self.duration[: self.size, : self.line_count]
        is_plain = np.array([not (modes or demands) for modes, demands in zip(tasks.modes, tasks.demands, strict=True)])
        owners, lines = np.nonzero((durations != CLOSED) & is_plain.astype(bool)[:, None])
        usages: dict[tuple[Any, ...], int] = {(NONE,): 0}
        others = [
            (task, line, duration, usages.setdefault((mode, *demands.items()), len(usages)))
            for task in np.flatnonzero(is_plain == 0).tolist()
            for line, duration, mode, demands in self._ways(task)
        ]
        self.is_doomed = np.ones(self.size, bool)
        self.is_doomed[owners] = self.is_doomed[[row[0] for row in others]] = False
        others += [(task, 0, 0, 0) for task in np.flatnonzero(self.is_doomed).tolist()]
        self.is_doomed[self.misfits] = self.is_doomed[self.is_too_long[: self.size]] = True
        plain = owners, lines, durations[owners, lines], np.zeros(len(owners), np.int64)
        columns = list(map(np.append, plain, np.array(others, np.int64).reshape(-1, 4).T))
        order = np.argsort(columns[0], kind="stable")
        self.option_task, self.option_line, self.option_duration, self.option_usage = (each[order] for each in columns)
        self.first_option = self.firsts(self.option_task)
        self._count_resources(list(usages))

    def _ways(self, task: int) -> Iterator[tuple[int, int, int, dict[str, float]]]:
        """The line, duration, mode and demands of those that can be used."""
        shop, by_line = self.shop, self.duration[task, : self.line_count].tolist()
        ways = [
            (self.line_numbers[mode["line"]], self.time.count(shop.clock.minutes(mode["duration"])), number)
            for number, mode in enumerate(shop.tasks.modes[task] or ())
        ]
        for line, duration, mode in ways or [(line, duration, NONE) for line, duration in enumerate(by_line)]:
            fits = self.resumable[task] or duration <= self.stretches[line]
            if by_line[line] != CLOSED and fits and not excess_in(shop, task, mode, duration):
                demands = shop.demands_in(task, mode).items() if duration else ()
                yield line, duration, mode, {name: amount for name, amount in demands if amount}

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
