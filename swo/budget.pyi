from collections.abc import Callable
from threading import Event

WORK_PER_SECOND: int

class Budget:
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
