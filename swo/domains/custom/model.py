"""The base class of a user's own domain."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

import numpy as np


class Domain(ABC):
    """A problem of your own. Set `size`, and write `construct`, `score` and `analyze`. The rest is optional.

    Attributes:
        size: The number of elements. They are numbered from 0.
        lower_bound: A solution that meets it is `optimal`, and ends the run.
    """

    __module__ = "swo"

    size: int
    lower_bound: float | None = None

    @abstractmethod
    def construct(self, order: list[int], rng: np.random.Generator) -> Any:
        """Build any solution object greedily, in this order. Draw all randomness from `rng`, so that a seed repeats."""

    @abstractmethod
    def score(self, solution: Any) -> float:
        """Return the objective. Lower is better, and scores are compared as 64-bit floats."""

    @abstractmethod
    def analyze(self, solution: Any) -> Iterable[float]:
        """Return each element's blame, 0 or more, by element number. Only the ratios matter."""

    def initial_order(self, rng: np.random.Generator) -> Iterable[int]:
        """Return the order for the start and for each restart. By default it is random."""
        order: list[int] = rng.permutation(self.size).tolist()
        return order

    def is_feasible(self, solution: Any) -> bool:
        """A feasible solution beats an infeasible one, whatever their scores."""
        return True

    def improve(self, solution: Any, rng: np.random.Generator) -> Any:
        """Return a better solution nearby. Only method="auto" calls it."""
        return solution
