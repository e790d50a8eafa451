"""The base class of a user's own domain."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

import numpy as np


class Domain(ABC):
    """A problem of your own, over the elements 0 .. size-1.

    Set `size` and write construct, score and analyze; the rest is optional. Draw all randomness from
    `rng`, so that a seed repeats.
    """

    size: int
    lower_bound: float | None = None

    @abstractmethod
    def construct(self, order: list[int], rng: np.random.Generator) -> Any:
        """Build a solution greedily, taking the elements in this order."""

    @abstractmethod
    def score(self, solution: Any) -> float:
        """The objective. Lower is better."""

    @abstractmethod
    def analyze(self, solution: Any) -> Iterable[float]:
        """Each element's blame, 0 or more, by element number."""

    def initial_order(self, rng: np.random.Generator) -> Iterable[int]:
        """The order at the start and at each restart."""
        order: list[int] = rng.permutation(self.size).tolist()
        return order

    def is_feasible(self, solution: Any) -> bool:
        """A feasible solution beats an infeasible one, whatever their scores."""
        return True

    def improve(self, solution: Any, rng: np.random.Generator) -> Any:
        """Return a better solution nearby. Only method="auto" calls it."""
        return solution
