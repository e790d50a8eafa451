"""A plant's setup tables as arrays over numbered families."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.setups import SetupMatrix, Setups
from swo.domains.scheduling.prepare.units import Longs, Unit, fraction
from swo.errors import InputError

FORBIDDEN = -1
MOST_ENTRIES = 5001**2


class Table(NamedTuple):
    """The entries of one table, before the units are known."""

    cells: Any  # their index in a square array
    values: list[Any]  # the distinct ones; None is forbidden
    codes: Any  # for each cell, which value

    def counted(self, unit: Unit, size: int, rate: int | Fraction = 1) -> Longs:
        counts = [FORBIDDEN if value is None else unit.count(rate * fraction(value)) for value in self.values]
        array = np.zeros((size, size), np.int64)
        array[self.cells] = np.array(counts, np.int64)[self.codes]
        return array

    @property
    def amounts(self) -> list[float]:
        return [value for value in self.values if value is not None]


class FlatSetups:
    """Family 0 has no setup to or from anything. It stands for a line's start and end, and for every family
    that no table mentions. Lines with equal tables share one.
    """

    def __init__(self, problem: SchedulingProblem) -> None:
        given: list[Setups] = []
        self.table_of_line = [_number_of(problem.setups_on(line), given) for line in problem.lines]
        mentioned = set().union(*map(_families_in, [*given, problem.setup_costs or {}]))
        used = [*(task.family for task in problem.tasks), *(line.initial_family for line in problem.lines)]
        families = dict.fromkeys(str(family) for family in used if family in mentioned)
        self.numbers = {family: number for number, family in enumerate(families, start=1)}
        self.size = len(families) + 1
        if self.size**2 * len(given) > MOST_ENTRIES:
            raise InputError(
                f"{len(families):,} families have setups, in {len(given):,} different tables; "
                "the limit is 25 million pairs in all, such as 5,000 families in one table"
            )
        self.times = [_entries(table, self.numbers) for table in given or [{}]]
        self.costs = None if problem.setup_costs is None else _entries(problem.setup_costs, self.numbers)

    def number(self, family: str | None) -> int:
        return 0 if family is None else self.numbers.get(family, 0)


def _number_of(table: Setups, known: list[Setups]) -> int:
    for number, other in enumerate(known):
        if other is table or (type(other) is type(table) is dict and other == table):
            return number
    known.append(table)
    return len(known) - 1


def _families_in(table: Setups) -> set[str]:
    return set(table) if isinstance(table, SetupMatrix) else set(table).union(*table.values())


def _entries(table: Setups, numbers: Mapping[str, int]) -> Table:
    if isinstance(table, SetupMatrix):
        ours = np.array([numbers[family] for family in table if family in numbers], np.intp)
        theirs = np.array([number for family, number in table.numbers.items() if family in numbers], np.intp)
        distinct, codes = np.unique(table.array[np.ix_(theirs, theirs)], return_inverse=True)
        values = [None if value == np.inf else value for value in distinct.tolist()]
        return Table(np.ix_(ours, ours), values, codes.reshape(len(ours), len(ours)))
    code_of: dict[float | None, int] = {}
    rows = [
        (numbers[before], numbers[after], code_of.setdefault(value, len(code_of)))
        for before, row in table.items()
        if before in numbers
        for after, value in row.items()
        if value != 0 and after in numbers
    ]
    befores, afters, codes = np.array(rows, np.intp).reshape(-1, 3).T
    return Table((befores, afters), list(code_of), codes)
