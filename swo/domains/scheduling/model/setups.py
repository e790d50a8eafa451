"""Tables by pair of families: given as nested mappings, or as a square array."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swo import validate
from swo.domains.scheduling.model.amounts import DECIMALS, amount, entries, length, optional
from swo.errors import InputError, show, warn
from swo.near_misses import near_misses

Setups = Mapping[str, Mapping[str, Any]]  # numbers, timedeltas or None
_WILDCARDS = {"*", "any", "all", "other", "others", "default", "else"}
_MOST_WARNINGS = 10


class SetupMatrix(Mapping[str, Mapping[str, float | None]]):
    """An array that reads as nested mappings do. Infinity forbids a pair."""

    def __init__(self, families: Sequence[str], array: NDArray[Any]) -> None:
        self.numbers = {family: number for number, family in enumerate(families)}
        self.array = array

    def __getitem__(self, family: str) -> Mapping[str, float | None]:
        return _Row(self.numbers, self.array[self.numbers[family]])

    def __iter__(self) -> Iterator[str]:
        return iter(self.numbers)

    def __len__(self) -> int:
        return len(self.numbers)


class _Row(Mapping[str, float | None]):
    def __init__(self, numbers: Mapping[str, int], values: NDArray[Any]) -> None:
        self._numbers = numbers
        self._values = values

    def __getitem__(self, family: str) -> float | None:
        value = self._values[self._numbers[family]].item()
        return None if value == inf else validate.number(family, value)

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)


def as_setups(owner: str, what: str, table: Any, families: Sequence[str] = ()) -> Setups:
    """`what` is "setup" or "setup cost". `families` names the rows and columns of an array."""
    place = f"{owner}{what.replace(' ', '_')}s"
    if isinstance(table, SetupMatrix):
        return table
    if isinstance(table, np.ndarray):
        return _matrix(place, f"{owner}the {what}", table, families)
    return {
        before: {
            after: optional(
                length if what == "setup" else amount, f"{owner}the {what} from {before!r} to {after!r}", value
            )
            for after, value in entries(f"{place} from {show(before)}", row, "{family: number}")
        }
        for before, row in entries(place, table, "{family: {family: number}}")
    }


def _matrix(place: str, entry: str, table: NDArray[Any], families: Sequence[str]) -> SetupMatrix:
    size = len(families)
    if table.shape != (size, size) or table.dtype.kind not in "iuf":
        raise InputError(
            f"{place} is an array of {table.dtype} with shape {table.shape}; expected {size} by {size} numbers, "
            f"a row and a column for each of the families {show(list(families))}"
        )
    if table.dtype.kind == "f" or np.ma.isMaskedArray(table):
        array = np.round(np.ma.filled(table.astype(float), inf), DECIMALS)
    else:
        array = np.array(table)
    for before, after in np.argwhere(~(array >= 0))[:1]:
        pair = f"{entry} from {families[before]!r} to {families[after]!r}"
        validate.refuse(pair, array[before, after].item(), "a number of 0 or more, or inf to forbid the pair")
    array.flags.writeable = False
    return SetupMatrix(families, array)


def warn_of_stray_families(plant: Any) -> None:
    """A pair that the setups leave out takes no time, so a misspelt family would lose its setups in silence."""
    tables = {id(table): table for table in (plant.setups, plant.setup_costs, *(line.setups for line in plant.lines))}
    listed = dict.fromkeys(chain.from_iterable(_families_in(table) for table in tables.values() if table))
    if not listed:
        return
    families = chain((task.family for task in plant.tasks), (line.initial_family for line in plant.lines))
    for message in islice(_strays(dict.fromkeys(filter(None, families)), listed), _MOST_WARNINGS):
        warn(message)


def _families_in(table: Setups) -> Iterable[str]:
    return table if isinstance(table, SetupMatrix) else chain(table, *table.values())


def _strays(used: Mapping[str, None], listed: Mapping[str, None]) -> Iterator[str]:
    for family in listed:
        if family not in used and family.strip().lower() in _WILDCARDS:
            yield f"the setups name {show(family)}, which is no task's family and stands for no other; list each pair"
    named = set()
    for family, other in near_misses(used, listed):
        named.add(other)
        yield f"the family {show(family)} is not in the setups, so it needs none; did you mean {show(other)}?"
    for family, other in near_misses(listed, used):
        if family not in named:
            yield f"the setups name {show(family)}, which is no task's family; did you mean {show(other)}?"
