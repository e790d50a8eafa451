"""A project is searched in working time, in which no task pauses. This is the way there and back."""

from typing import Any

import numpy as np

from swo.domains.scheduling.prepare.units import NEVER, Longs


class WorkingTime:
    """Both times are counts of one unit. Without pauses, they are the same."""

    def __init__(self, pauses: Longs) -> None:
        """`pauses` has a row of from and to for each."""
        self._starts, self._ends = pauses.T
        self.paused = np.append(0, np.cumsum(self._ends - self._starts))  # before each pause, and after the last
        self.pause_at = self._starts - self.paused[:-1]

    def until(self, moments: Any) -> Any:
        over = np.searchsorted(self._ends, moments, "right")
        worked = np.minimum(moments - self.paused[over], np.append(self.pause_at, NEVER)[over])
        return np.where(np.less(moments, NEVER), worked, NEVER)

    def as_start(self, worked: Any) -> Any:
        return worked + self.paused[np.searchsorted(self.pause_at, worked, "right")]

    def as_end(self, worked: Any) -> Any:
        return worked + self.paused[np.searchsorted(self.pause_at, worked)]
