"""The settings of each prioritizer, and the base of users' own."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from swo import core, validate
from swo.errors import InputError
from swo.prioritizers import order_searches, sorts

if TYPE_CHECKING:
    from numpy.random import Generator


class Prioritizer:
    """What solve() takes as `prioritizer`. For one of your own, write either reorder() or compiled()."""

    __module__ = "swo.prioritizers"

    # One that keeps its own memory of good orders is restarted only if the caller asks.
    _takes_the_methods_restarts: ClassVar[bool] = True

    def reorder(self, order: list[int], blame: list[float], score: float, rng: "Generator") -> Iterable[int]:
        """The next order. `blame` is by element, and `score` is this order's objective, or inf if it was not valid."""
        raise InputError(f"{type(self).__name__} needs a method reorder(order, blame, score, rng) or compiled(size)")

    def restart(self) -> None:
        """The next order is a fresh one, so forget what came before. Every run starts with this."""

    def compiled(self, size: int) -> core.Prioritizer | None:
        """A new compiled rule for one search of so many elements, which then stands in for the other methods."""
        return None


@dataclass(frozen=True, kw_only=True)
class Sticky(Prioritizer):
    """The paper's sticky sort. Blamed elements move forward, and more blame moves them further.

    Attributes:
        step: How far an element of average blame, among the blamed, moves: this share of all, and at least one place.
        noise: Each distance varies at random by up to this share.
        heat: After a restart, steps are `1 + heat` times as long. The surplus falls as `1 / (1 + iterations / 100)`.
        front_boost: Divides the distance by how far back the element stands, from 0 to 1, since blame despite an
            early place marks a really hard element.
    """

    __module__ = "swo.prioritizers"

    step: float = 0.1
    noise: float = 0.5
    heat: float = 0
    front_boost: bool = False

    def __post_init__(self) -> None:
        for setting in ("step", "noise", "heat"):
            validate.number(setting, getattr(self, setting))
        validate.flag("front_boost", self.front_boost)

    def compiled(self, size: int) -> core.Prioritizer:
        return sorts.StickySort(size, self.step, self.noise, self.heat, self.front_boost)


@dataclass(frozen=True, kw_only=True)
class Sort(Prioritizer):
    """A plain sort by blame, highest first. Ties keep their order.

    Each element's blame first gains a random amount, of up to `noise` times the highest blame.
    """

    __module__ = "swo.prioritizers"

    noise: float = 0.1

    def __post_init__(self) -> None:
        validate.number("noise", self.noise)

    def compiled(self, size: int) -> core.Prioritizer:
        return sorts.PlainSort(size, self.noise)


@dataclass(frozen=True, kw_only=True)
class Grasp(Prioritizer):
    """Independent trials, as in GRASP: the first order, with each element moved by up to a share `noise` of it."""

    __module__ = "swo.prioritizers"

    noise: float = 0.3

    def __post_init__(self) -> None:
        validate.number("noise", self.noise)

    def compiled(self, size: int) -> core.Prioritizer:
        return order_searches.Resampler(size, self.noise)


@dataclass(frozen=True)
class LocalSearch(Prioritizer):
    """Abstract local search: one element, more likely a blamed one, moves forward. A change for the worse is undone."""

    __module__ = "swo.prioritizers"

    _takes_the_methods_restarts: ClassVar[bool] = False

    def compiled(self, size: int) -> core.Prioritizer:
        return order_searches.HillClimber(size)


@dataclass(frozen=True, kw_only=True)
class Genetic(Prioritizer):
    """Crosses a `population` of good orders and ignores blame, as in OPTIFLEX.

    A share `mutation` of the children also move one element.
    """

    __module__ = "swo.prioritizers"

    population: int = 20
    mutation: float = 0.8
    _takes_the_methods_restarts: ClassVar[bool] = False

    def __post_init__(self) -> None:
        validate.whole("population", self.population, 2, 10_000)
        validate.number("mutation", self.mutation)

    def compiled(self, size: int) -> core.Prioritizer:
        return order_searches.GeneticOrders(size, self.population, self.mutation)
