"""A project's tasks and capacities, as users state them."""

from collections.abc import Collection, Mapping
from dataclasses import KW_ONLY, dataclass
from math import inf
from typing import Any, ClassVar

from swo import validate
from swo.domains.scheduling.model.amounts import Length, Moment, amount, by_name, length, listed, moment, optional
from swo.errors import InputError, show

TERMS = ("makespan", "tardiness")
MOST_TASKS = 100_000
MOST_RESOURCES = 1_000

Steps = tuple[tuple[Moment, float], ...]


@dataclass(frozen=True)
class ProjectTask:
    """It runs without a pause, and holds its `demands`, {resource: amount}, all that time.

    `predecessors` are names, or {name: lag}: it starts at least that long after each has ended.
    """

    name: str
    duration: Length
    _: KW_ONLY
    demands: Mapping[str, float] | None = None
    predecessors: Collection[str] | Mapping[str, Length] | None = None
    release: Moment = 0
    due: Moment | None = None
    weight: float = 1
    _noun: ClassVar[str] = "task"

    def __post_init__(self) -> None:
        name = validate.name("a task's name", self.name)
        try:
            vars(self).update(
                name=name,
                duration=length("duration", self.duration),
                demands=None if self.demands is None else by_name("demand", "resource", self.demands, amount) or None,
                predecessors=None if self.predecessors is None else _lags(self.predecessors) or None,
                release=moment("release", self.release),
                due=optional(moment, "due", self.due, -inf),
                weight=amount("weight", self.weight),
            )
        except InputError as error:
            raise InputError(f"task {show(name)}: {error}") from None

    @property
    def _lags(self) -> Mapping[str, Length]:
        return self.predecessors if isinstance(self.predecessors, Mapping) else {}


def as_capacity(resource: str, given: Any) -> float | Steps:
    """A number, or steps: {from: capacity}, or a list of such pairs."""
    place = f"the capacity of {show(resource)}"
    if not isinstance(given, Mapping | list | tuple):
        return amount(place, given)
    steps = []
    for pair in given.items() if isinstance(given, Mapping) else given:
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            validate.refuse(f"a step of {place}", pair, "[from, capacity]")
        steps.append((moment(f"the time of a step of {place}", pair[0]), amount(f"{place} from {pair[0]}", pair[1])))
    return tuple(steps) or validate.refuse(place, given, "a number, or at least one step [from, capacity]")


def _lags(given: Any) -> dict[str, Length]:
    if isinstance(given, Mapping):
        return by_name("lag", "predecessor", given, length)
    names = listed("predecessors", given, "a list of names, or {name: lag}")
    return {validate.name("a predecessor", name): 0 for name in names}
