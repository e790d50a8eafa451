"""The elements that a run blamed most."""

from collections.abc import Sequence
from heapq import nlargest
from typing import Any, NamedTuple

from swo.result import Result

_SHOWN = 10


class SqueakyWheel(NamedTuple):
    name: str
    share: float  # of all the blame over the run


def squeaky_wheels(names: Sequence[Any], result: Any) -> tuple[SqueakyWheel, ...]:
    blame = result.blame if isinstance(result, Result) and len(result.blame) == len(names) else ()
    most, total = nlargest(_SHOWN, range(len(blame)), key=blame.__getitem__), sum(blame)
    return tuple(SqueakyWheel(str(names[element]), blame[element] / total) for element in most if blame[element])
