from collections.abc import Callable, Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from swo.arena import Arena
from swo.budget import Budget
from swo.errors import InputError

NO_BOUND: int

class CannotAdopt(InputError, NotImplementedError): ...

class CompiledDomain(Arena):
    size: int
    lower_bound: int
    infeasible: bool
    def kept_solution(self) -> Any: ...
    def objective_of(self, cost: int) -> float: ...
    def cost_of(self, objective: float) -> int: ...

class Prioritizer(Arena): ...

class Search(Arena):
    domain: CompiledDomain
    budget: Budget
    iterations: int
    best: Mapping[str, int]
    has_solution: bool
    on_best: Callable[[], bool] | None
    on_iteration: Callable[[Mapping[str, int]], None] | None
    on_checkpoint: Callable[[], None] | None
    checkpoint_work: int
    def __init__(
        self,
        domain: CompiledDomain,
        prioritizer: Prioritizer,
        budget: Budget,
        seed: int,
        restarts: int | Literal["auto"],
        improves: bool,
    ) -> None: ...
    def adopt(self, initial: Any) -> None: ...
    def welcome(self, kept: Any) -> None: ...
    def note_progress(self) -> None: ...
    def run(self) -> None: ...
    def latest_order(self) -> NDArray[np.int32]: ...
    def latest_blame(self) -> NDArray[np.float64]: ...
    def summed_blame(self) -> NDArray[np.float64]: ...
