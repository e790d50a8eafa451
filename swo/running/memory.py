"""Refuses more searches than memory can hold, judging by those that are built."""

from swo import machine
from swo.arena import bytes_reserved
from swo.errors import InputError

_NOISE_BYTES = 32 << 20  # The process may grow by this much for other reasons.


class MemoryGuard:
    """Made once the first search is built, since that one may set up what all share.

    `most_touched` bounds the part of a search's arenas that ever becomes resident.
    """

    def __init__(self, searches: int, most_touched: float) -> None:
        self._further, self._most_touched = searches - 1, most_touched
        self._left, self._used, self._reserved = machine.memory_left(), machine.memory_used(), bytes_reserved()

    def check(self, built: int) -> None:
        """After `built` further searches."""
        reserved = (bytes_reserved() - self._reserved) / built
        grown = (machine.memory_used().resident - self._used.resident - _NOISE_BYTES) / built  # Python's objects too
        resident = max(grown, min(reserved, self._most_touched))
        addresses = max(grown, reserved) + machine.stack_size()
        for each, left in zip((resident, addresses), self._left, strict=True):
            if each * self._further > left:
                raise InputError(
                    f"workers is {self._further + 1}, but each needs about {each / 2**20:,.1f} MiB or more, "
                    f"and the memory holds at most {max(1, int(left / each))}"
                )
