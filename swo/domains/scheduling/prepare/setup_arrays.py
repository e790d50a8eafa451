"""A plant's setup tables as arrays over numbered families: square ones or, where few pairs are listed, sparse ones."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import chain, repeat
from typing import Any, NamedTuple

import numpy as np

from swo.domains.scheduling.model.clock import Clock
from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.setups import SetupMatrix, Setups
from swo.domains.scheduling.prepare.units import NEVER, Longs, Unit, fraction
from swo.errors import InputError

FORBIDDEN = -1
MOST_ENTRIES = 5001**2

# Tables with more cells than this in all are kept sparse, if at most this share of them is listed.
_MOST_CELLS_ALWAYS_SQUARE = 1 << 20
_MOST_SHARE_SPARSE = 0.1


class Entries(NamedTuple):
    """Those of one table, before the units are known."""

    befores: Any
    afters: Any
    values: list[Any]  # the distinct ones, in minutes; None is forbidden
    codes: Any  # for each pair, which value

    def counted(self, unit: Unit, rate: int | Fraction = 1) -> Longs:
        counts = [FORBIDDEN if value is None else unit.count(rate * fraction(value)) for value in self.values]
        by_pair: Longs = np.array(counts, np.int64)[self.codes]
        return by_pair

    @property
    def amounts(self) -> list[float]:
        return [value for value in self.values if value is not None]


class Families:
    """Family 0 has no setup to or from anything. It stands for a line's start and end, and for every family
    that no table mentions. Lines with equal tables share one.
    """

    def __init__(self, instance: Instance) -> None:
        given: list[Setups] = []
        self.table_of_line = np.array(
            [_number_of(instance.setups_on(line), given) for line in instance.lines], np.int64
        )
        mentioned = set().union(*map(_families_in, [*given, instance.setup_costs or {}]))
        initials = [line.initial_family for line in instance.lines]
        used = dict.fromkeys(filter(mentioned.__contains__, chain(instance.tasks.family, initials)))
        numbers: dict[Any, int] = {family: number for number, family in enumerate(used, start=1)}
        self.count = len(numbers) + 1
        self.of_task, self.initial = (
            np.fromiter(map(numbers.get, each, repeat(0)), np.int64, len(each))
            for each in (instance.tasks.family, initials)
        )
        self.members = np.bincount(self.of_task, minlength=self.count)
        tables = [*given, instance.setup_costs or {}]
        listed = sum(
            len(table) ** 2 if isinstance(table, SetupMatrix) else sum(map(len, table.values())) for table in tables
        )
        cells = self.count**2 * len(given)
        self.is_sparse = cells > _MOST_CELLS_ALWAYS_SQUARE and listed <= _MOST_SHARE_SPARSE * cells
        if (listed + self.count * len(given) if self.is_sparse else cells) > MOST_ENTRIES:
            raise InputError(
                f"{len(numbers):,} families have setups, in {len(given):,} different tables; "
                "the limit is 25 million pairs in all, such as 5,000 families in one table"
            )
        self.times = [_entries(table, numbers, instance.clock) for table in given or [{}]]
        self.costs = None if instance.setup_costs is None else _entries(instance.setup_costs, numbers, instance.clock)


class SquareSetups:
    """`times` and `costs` hold an array for each table, by family before and after. A setup's time is its cost,
    unless the plant has costs of its own.
    """

    def __init__(self, families: Families, time: Unit, cost: Unit, rate: int | Fraction) -> None:
        self.families = families
        self.times = [self._square(each, each.counted(time)) for each in families.times]
        self.costs = self.times
        if families.costs:
            self.costs = [self._square(families.costs, families.costs.counted(cost, rate))] * len(self.times)
            for times in self.times:
                times[self.costs[0] == FORBIDDEN] = FORBIDDEN

    def row(self, values: Sequence[Longs], table: int, before: int) -> Longs:
        """By family after. NEVER where the pair is forbidden."""
        return np.where(self.times[table][before] == FORBIDDEN, NEVER, values[table][before])

    def least_into(self, values: Sequence[Longs], members: Longs) -> Longs:
        """By family, from that of another task, if each has that many. NEVER if none may precede it."""
        exists = (members[:, None] - np.eye(self.families.count, dtype=np.int8)) > 0
        pairs = zip(values, self.times, strict=True)
        least: Longs = np.min(
            [each.min(0, where=exists & (times != FORBIDDEN), initial=NEVER) for each, times in pairs], 0
        )
        return least

    def _square(self, entries: Entries, counts: Longs) -> Longs:
        array = np.zeros((self.families.count,) * 2, np.int64)
        array[entries.befores, entries.afters] = counts
        return array


class SparseSetups:
    """The same for the listed pairs alone, row by row. Each table's cells start with a row of zeros."""

    def __init__(self, families: Families, time: Unit, cost: Unit, rate: int | Fraction) -> None:
        self.families, count = families, families.count
        self.times: list[Longs] = []
        self.costs = [] if families.costs else self.times
        self.first_cell: list[Longs] = []
        self.family_after: list[Longs] = []
        for entries in families.times:
            parts = [(entries, entries.counted(time))]
            parts += [(families.costs, families.costs.counted(cost, rate))] if families.costs else []
            keys = [(each.befores.astype(np.int64) * count + each.afters).ravel() for each, _ in parts]
            pairs = np.unique(np.concatenate(keys))
            for into, listed, (_, counts) in zip((self.times, self.costs), keys, parts, strict=False):
                into.append(np.zeros(count + len(pairs), np.int64))
                into[-1][count + np.searchsorted(pairs, listed)] = counts.ravel()
            self.times[-1][self.costs[-1] == FORBIDDEN] = FORBIDDEN
            self.first_cell.append(count + np.searchsorted(pairs // count, np.arange(count + 1)))
            self.family_after.append(np.append(np.zeros(count, np.int64), pairs % count))

    def row(self, values: Sequence[Longs], table: int, before: int) -> Longs:
        cells, row = slice(*self.first_cell[table][before : before + 2]), np.zeros(self.families.count, np.int64)
        row[self.family_after[table][cells]] = np.where(
            self.times[table][cells] == FORBIDDEN, NEVER, values[table][cells]
        )
        return row

    def least_into(self, values: Sequence[Longs], members: Longs) -> Longs:
        count = self.families.count
        least = np.full(count, NEVER)
        for each, times, first_cell, afters in zip(values, self.times, self.first_cell, self.family_after, strict=True):
            befores, afters = np.repeat(np.arange(count), np.diff(first_cell)), afters[count:]
            exists = members[befores] > (befores == afters)
            np.minimum.at(least, afters[exists], np.where(times == FORBIDDEN, NEVER, each)[count:][exists])
            unlisted = np.count_nonzero(members) - (members == 1) - np.bincount(afters[exists], minlength=count)
            least[unlisted > 0] = 0
        return least


def _number_of(table: Setups, known: list[Setups]) -> int:
    for number, other in enumerate(known):
        if other is table or (type(other) is type(table) is dict and other == table):
            return number
    known.append(table)
    return len(known) - 1


def _families_in(table: Setups) -> set[str]:
    return set(table) if isinstance(table, SetupMatrix) else set(table).union(*table.values())


def _entries(table: Setups, numbers: Mapping[str, int], clock: Clock) -> Entries:
    if isinstance(table, SetupMatrix):
        ours = np.array([numbers[family] for family in table if family in numbers], np.intp)
        theirs = np.array([number for family, number in table.numbers.items() if family in numbers], np.intp)
        distinct, codes = np.unique(table.array[np.ix_(theirs, theirs)], return_inverse=True)
        values = [None if value == np.inf else value for value in distinct.tolist()]
        return Entries(ours[:, None], ours, values, codes.reshape(len(ours), len(ours)))
    code_of: dict[Any, int] = {}
    rows = [
        (numbers[before], numbers[after], code_of.setdefault(value, len(code_of)))
        for before, row in table.items()
        if before in numbers
        for after, value in row.items()
        if value != 0 and after in numbers
    ]
    befores, afters, codes = np.array(rows, np.intp).reshape(-1, 3).T
    return Entries(befores, afters, list(map(clock.minutes, code_of)), codes)
