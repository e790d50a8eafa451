from collections.abc import Callable
from threading import Event

from swo.arena import Arena

WORK_PER_SECOND: int

class Budget(Arena):
    work: int
    work_limit: int
    target_cost: int
    on_poll: Callable[[], None] | None
    def __init__(
        self,
        time_limit: float | None = None,
        iterations: int | None = None,
        stall: int | None = None,
        cancel: Event | None = None,
    ) -> None: ...
    def share(self, worker: int, workers: int) -> Budget: ...
    def end(self, stop: str) -> None: ...
    def reserve(self, seconds: float) -> None: ...
    def is_spent(self) -> bool: ...
    @property
    def error(self) -> BaseException | None: ...
    @property
    def seconds(self) -> float: ...
    @property
    def seconds_left(self) -> float: ...
    @property
    def stop(self) -> str | None: ...
