"""Rules that turn an order and its blame into the next order. They are settings, and safe to reuse."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from swo import core, expect, sorts

__all__ = ["Prioritizer", "Sort", "Sticky"]


class Prioritizer(ABC):
    """What solve() takes as `prioritizer`."""

    @abstractmethod
    def _start(self, size: int) -> core.Prioritizer:
        """The compiled rule, with the memory for one run."""


@dataclass(frozen=True, kw_only=True)
class Sticky(Prioritizer):
    """The paper's sticky sort: blamed elements move forward, further for more blame.

    An element of average blame, among the blamed, moves by `step` times the number of elements, give or
    take a share `noise` of that. After a restart the step is 1 + `heat` times as long, and the surplus
    halves in the first 100 iterations. With `front_boost` it is divided by how far back the element stands,
    from 0 to 1: blame despite an early place marks a really hard element.
    """

    step: float = 0.1
    noise: float = 0.5
    heat: float = 0
    front_boost: bool = False

    def __post_init__(self) -> None:
        for setting in ("step", "noise", "heat"):
            expect.number(setting, getattr(self, setting))
        expect.flag("front_boost", self.front_boost)

    def _start(self, size: int) -> core.Prioritizer:
        return sorts.StickySort(size, self.step, self.noise, self.heat, self.front_boost)


@dataclass(frozen=True, kw_only=True)
class Sort(Prioritizer):
    """A plain sort by blame, highest first. Ties keep their order.

    Each element's blame first gains a random amount, of up to `noise` times the highest blame.
    """

    noise: float = 0.1

    def __post_init__(self) -> None:
        expect.number("noise", self.noise)

    def _start(self, size: int) -> core.Prioritizer:
        return sorts.PlainSort(size, self.noise)
