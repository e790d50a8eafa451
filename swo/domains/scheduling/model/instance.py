"""The one form of every scheduling problem. A project is a plant without lines."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from datetime import date, timedelta, tzinfo
from functools import cached_property
from itertools import chain, product, repeat
from operator import attrgetter
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from swo.domains.scheduling.model.amounts import DECIMALS, Length, Moment
from swo.domains.scheduling.model.clock import WINDOW_OPENS, Clock, Dated, clock_for
from swo.domains.scheduling.model.lines import Line, Steps
from swo.domains.scheduling.model.setups import Setups
from swo.domains.scheduling.model.tasks import link_of
from swo.domains.scheduling.model.windows import all_windows
from swo.errors import InputError, show

T = TypeVar("T")

TERMS = ("tardiness", "setup", "makespan", "late_tasks", "flow_time", "earliness")
DEFAULT_OBJECTIVE = {"tardiness": 1, "setup": 1}
PROJECT_TERMS = ("makespan", "tardiness")


def is_used(column: Sequence[Any]) -> bool:
    return column.count(None) < len(column)


def values_in(tables: Iterable[Any]) -> Iterator[Any]:
    """Of all the dicts among them, at the speed of C."""
    return chain.from_iterable(map(dict.values, filter(None, tables)))


@dataclass(frozen=True)
class Tasks:
    """A column for each field of a task. It holds None where that kind of task, or a job, lacks the field."""

    name: Sequence[str]
    duration: Sequence[Length | None]
    durations: Sequence[Mapping[str, Length] | None]
    family: Sequence[str | None]
    demands: Sequence[Mapping[str, float] | None]
    predecessors: Sequence[Mapping[str, Any] | None]
    release: Sequence[Moment]
    due: Sequence[Moment | None]
    weight: Sequence[float]
    deadline: Sequence[Moment | None]
    reject_cost: Sequence[float | None]
    costs: Sequence[Mapping[str, float] | None]
    fixed: Sequence[Mapping[str, Any] | None]
    resumable: Sequence[bool | None]
    job: Sequence[str | None]
    modes: Sequence[Sequence[Mapping[str, Any]] | None]
    windows: Sequence[Any]
    early_weight: Sequence[float | None]

    @classmethod
    def of(cls, tasks: Sequence[Any]) -> Self:
        """They are all of one kind."""
        columns: dict[str, Any] = dict.fromkeys((each.name for each in fields(cls)), (None,) * len(tasks))
        if stated := [name for name in columns if tasks and hasattr(tasks[0], name)]:
            values = tuple(chain.from_iterable(map(attrgetter(*stated), tasks)))  # One visit to each is quickest.
            columns |= {name: values[number :: len(stated)] for number, name in enumerate(stated)}
        return cls(**columns)

    def __len__(self) -> int:
        return len(self.name)

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.name)}

    @cached_property
    def fixed_start(self) -> Sequence[Moment | None]:
        return tuple(fixed and fixed.get("start") for fixed in self.fixed) if any(self.fixed) else (None,) * len(self)

    @cached_property
    def has_windows(self) -> bool:
        return is_used(self.windows)

    @cached_property
    def weight_of_earliness(self) -> Sequence[float]:
        """0 without a due date."""
        given = zip(self.due, self.weight, self.early_weight, strict=True)
        return [0 if due is None else weight if early is None else early for due, weight, early in given]


class Links(NamedTuple):
    """A column for each field of a link, in the order of the tasks that wait."""

    before: NDArray[np.intp]
    after: NDArray[np.intp]
    lag: Sequence[Length]
    from_start: NDArray[np.bool_]
    to_end: NDArray[np.bool_]

    @classmethod
    def among(cls, tasks: Tasks) -> Self:
        """Raises KeyError for a predecessor that is unknown."""
        given = [each or {} for each in tasks.predecessors]
        after = np.repeat(np.arange(len(tasks)), np.fromiter(map(len, given), np.intp, len(tasks)))
        before = np.fromiter(map(tasks.numbers.__getitem__, chain.from_iterable(given)), np.intp, len(after))
        lags, anchors = list(values_in(given)), np.zeros((2, len(after)), bool)
        for number in [number for number, link in enumerate(lags) if type(link) is dict]:
            kind, lags[number] = link_of(lags[number])
            anchors[:, number] = kind[0] == "S", kind[1] == "F"
        return cls(before, after, lags, *anchors)


class Deriving:
    def derived(self, make: Callable[[Self], T]) -> T:
        """What `make` works out from this, which it need do only once."""
        known: dict[Any, T] = vars(self).setdefault("_derived", {})
        if make not in known:
            known[make] = make(self)
        return known[make]


@dataclass(frozen=True, kw_only=True, eq=False)
class Instance(Deriving):
    """Every value is as the user gave it. The search and the checker each work out their own numbers from it."""

    tasks: Tasks
    has_lines: bool
    jobs: Tasks = field(default_factory=lambda: Tasks.of(()))
    lines: Sequence[Line] = ()  # with the plant's shifts where they have none, and with holidays as breaks
    resources: Mapping[str, Steps] = field(default_factory=dict)
    rosters: Mapping[str, Line] = field(default_factory=dict)  # the hours of each resource that has shifts
    budgets: Mapping[str, float] = field(default_factory=dict)
    hours: Line | None = None  # a project's working time, if it has shifts or holidays
    setups: Setups = field(default_factory=dict)
    setup_costs: Setups | None = None
    setup_before_release: bool = True
    objective: Mapping[str, float]  # of every term
    start: date | None
    timezone: tzinfo | None

    def with_parts(self, **parts: Any) -> Self:
        """On the same clock, whatever dates the parts add or take away."""
        changed = replace(self, **parts)
        vars(changed).update(clock=self.clock)
        return changed

    def setups_on(self, line: Line) -> Setups:
        table: Setups = self.setups if line.setups is None else line.setups
        return table

    def demands_in(self, task: int, mode: int) -> Mapping[str, float]:
        """The task's own and, if it has modes, those of that mode."""
        own, modes = self.tasks.demands[task] or {}, self.tasks.modes[task]
        more = modes[mode].get("demands", {}) if modes and mode >= 0 else {}
        if not own or not more:
            return own or more
        return {name: round(own.get(name, 0) + more.get(name, 0), DECIMALS) for name in {**own, **more}}

    @cached_property
    def is_shop(self) -> bool:
        """Whether it is a plant whose tasks are not independent."""
        tasks = self.tasks
        return self.has_lines and bool(len(self.jobs) or any(chain(tasks.predecessors, tasks.demands, tasks.modes)))

    @cached_property
    def links(self) -> Links:
        return Links.among(self.tasks)

    @cached_property
    def job_numbers(self) -> NDArray[np.int64]:
        """By task, or -1."""
        numbers: dict[Any, int] = self.jobs.numbers
        return np.fromiter(map(numbers.get, self.tasks.job, repeat(-1)), np.int64, len(self.tasks))

    @cached_property
    def has_loose_links(self) -> bool:
        """Whether some task may start before a predecessor has ended."""
        is_typed = self.links.from_start | self.links.to_end
        return bool(is_typed.any()) or any(self.clock.minutes(lag) < 0 for lag in set(self.links.lag))

    @cached_property
    def dated_beginnings(self) -> list[date]:
        """Without a `start`, the first of these is when the lines become free."""
        opens = (opens for each in filter(None, self.tasks.windows) for opens, _ in all_windows(each))
        return [
            each for each in filter(None, chain(self.tasks.release, self.jobs.release, opens)) if isinstance(each, date)
        ]

    def check_dates(self) -> None:
        """Refuses dates beside plain numbers, and a reading that the clocks skip or repeat."""
        for each in self._moments() if self.clock.zone else ():
            each.instant(self.clock.zone)

    @cached_property
    def clock(self) -> Clock:
        moments = list(self._moments())
        if clock := clock_for(moments, self.start, self.timezone):
            # A line may be free before its plant's start, but no task starts before its project does.
            return clock if self.has_lines else clock_for([], self.start, clock.zone) or clock
        if self.hours:
            raise InputError("the project has shifts, so it needs dates: give it a start")
        for noun, line in (*zip(repeat("line"), self.lines), *zip(repeat("resource"), self.rosters.values())):
            if line.shifts:
                raise InputError(f"{noun} {show(line.name)} has shifts, so the plant needs dates: give it a start")
        kinds = {type(each.moment) for each in moments}.union(map(type, chain.from_iterable(self._lengths())))
        return Clock(timedelta(0) if any(issubclass(kind, timedelta) for kind in kinds) else None)

    def _moments(self) -> Iterator[Dated]:
        """Without those that are 0, which stands for the start in any problem."""
        for (noun, items), column in product(
            (("task", self.tasks), ("job", self.jobs)), ("release", "due", "deadline", "fixed_start")
        ):
            pairs = zip(items.name, getattr(items, column), strict=True) if any(getattr(items, column)) else ()
            yield from (Dated(noun, name, column.replace("_", " "), moment) for name, moment in pairs if moment)
        for name, windows in zip(self.tasks.name, self.tasks.windows, strict=True) if self.tasks.has_windows else ():
            for opens, closes in all_windows(windows):
                edges = (WINDOW_OPENS, opens), ("a window's end", closes)
                yield from (Dated("task", name, edge, moment) for edge, moment in edges if moment)
        yield from (Dated("line", line.name, "available", line.available) for line in self.lines if line.available)
        for line in self.lines:
            yield from (Dated("line", line.name, "a break", moment) for moment in chain(*line.breaks) if moment)
        if self.hours:
            yield from (Dated("the project", None, "a holiday", day) for day in chain(*self.hours.breaks))
        for name, steps in self.resources.items():
            yield from (Dated("resource", name, "a step", since) for since, _ in steps if since)

    def _lengths(self) -> Iterator[Any]:
        """In rows."""
        tables = [table for table in (self.setups, *(line.setups for line in self.lines)) if isinstance(table, dict)]
        rows = chain(self.tasks.durations, *(table.values() for table in tables))
        yield self.tasks.duration
        yield (mode["duration"] for modes in filter(None, self.tasks.modes) for mode in modes)
        yield (link_of(link)[1] for link in values_in(self.tasks.predecessors) if type(link) is not int)
        yield values_in(rows)
