"""The options of solve(), checked."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from threading import Event
from typing import Any

from swo import validate
from swo.domains.kind import Method, Restarts
from swo.prioritizers import Prioritizer
from swo.result import Result, solution_of

MOST_WORKERS = 4096
GOALS = ("optimal", "infeasible", "target")  # the stops by which one worker ends the run for all


@dataclass(frozen=True, kw_only=True)
class Options:
    method: str | Method = "auto"
    time_limit: float | None = None
    iterations: int | None = None
    stall: int | None = None
    target: float | None = None
    seed: int = 0
    workers: int = 1
    initial: Any = None
    prioritizer: Prioritizer | None = None
    restarts: Restarts | None = None
    callback: Callable[[Result], object] | None = None
    cancel: Event | None = None
    progress: bool = False
    trace: bool = False
    has_no_proofs: bool = False  # for a part of a run that proves last

    def __post_init__(self) -> None:
        if self.time_limit is not None and self.time_limit != math.inf:
            vars(self).update(time_limit=validate.number("time_limit", self.time_limit))
        for limit in ("iterations", "stall"):
            if getattr(self, limit) is not None:
                vars(self)[limit] = validate.whole(limit, getattr(self, limit), 1)
        if self.target is not None:
            validate.number("target", self.target, -math.inf)
        vars(self).update(
            seed=validate.whole("seed", self.seed, 0, 2**64 - 1),
            workers=validate.whole("workers", self.workers, 1, MOST_WORKERS),
            initial=solution_of(self.initial),
        )
        if self.prioritizer is not None and not isinstance(self.prioritizer, Prioritizer):
            validate.refuse("prioritizer", self.prioritizer, "a swo.prioritizers.Prioritizer, such as Sticky()")
        if self.restarts not in (None, "auto"):
            validate.whole('restarts (if not "auto")', self.restarts)
        if self.callback is not None and not callable(self.callback):
            validate.refuse("callback", self.callback, "a function that takes a Result")
        if self.cancel is not None and not hasattr(self.cancel, "is_set"):
            validate.refuse("cancel", self.cancel, "a threading.Event")

    @property
    def has_limit(self) -> bool:
        return any(limit is not None for limit in (self.time_limit, self.iterations, self.stall, self.target))

    @property
    def proves_last(self) -> bool:
        """Where only a count of iterations ends the run, no proof may change its length or its solution."""
        return self.time_limit is None and (self.iterations, self.stall) != (None, None)

    @property
    def must_repeat(self) -> bool:
        """Nothing may depend on the clock."""
        return self.time_limit is None

    def seed_of(self, search: int) -> int:
        """The first search's is the run's own. The stride is odd, and unrelated to the generator's."""
        return (self.seed + search * 0xD1342543DE82EF95) % 2**64

    def wants_to_stop(self, best: Result) -> bool:
        """Tells the callback, if there is one, of a new best."""
        answer = self.callback(best) if self.callback else None
        return validate.native(answer) is True
