"""Several resources in one 64-bit word, so that one subtraction tests and books them all.

Each has a field with a guard bit on top. A subtraction clears that bit just where the demand does not fit.
"""

from collections import defaultdict

import numpy as np

from swo.domains.scheduling.model.links import Outline
from swo.domains.scheduling.prepare.units import MOST, Unit
from swo.errors import InputError, show

_WORD_BITS = 64
_MOST_WORDS = 20_000_000  # in the profile of one search


class Packing:
    """Resources are counted in whole numbers, and those that no task holds for any time are left out."""

    def __init__(self, outline: Outline, time: Unit) -> None:
        self.users: list[dict[int, int]] = []  # by resource: {task: demand}
        self.steps: list[list[tuple[int, int]]] = []  # by resource: (since, capacity)
        self._count(outline, time)
        guards, fields, shift = [0], [], 0
        for steps in self.steps:
            bits = max(capacity for _, capacity in steps).bit_length() + 1
            if shift + bits > _WORD_BITS:
                guards, shift = [*guards, 0], 0
            fields.append((len(guards) - 1, shift))
            shift += bits
            guards[-1] |= 1 << (shift - 1)
        self.guards = np.array(guards, np.uint64)
        self.needs: list[dict[int, int]] = [defaultdict(int) for _ in outline.tasks]  # by task: {word: demands}
        for users, (word, shift) in zip(self.users, fields, strict=True):
            for task, demand in users.items():
                self.needs[task][word] += demand << shift
        self._lay_out_capacities(fields, len(outline.tasks))

    def _count(self, outline: Outline, time: Unit) -> None:
        demands = defaultdict(dict)  # type: ignore[var-annotated]
        for number, task in enumerate(outline.tasks):
            for resource, demand in task.demands.items() if task.duration else ():
                demands[resource][number] = demand
        for resource, users in sorted(demands.items()):
            unit = Unit.fitting(users.values())
            self.users.append({task: unit.count(demand) for task, demand in users.items()})
            total = sum(self.users[-1].values())
            if total > MOST:
                name = show(outline.resources[resource])
                raise InputError(f"the demands on {name} could overflow 64-bit integers; use a coarser unit")
            steps = outline.capacities[resource]
            self.steps.append([(time.count(since), min(total, unit.count(capacity))) for since, capacity in steps])

    def _lay_out_capacities(self, fields: list[tuple[int, int]], task_count: int) -> None:
        """A row of words for each time at which some capacity changes."""
        self.changes = np.array(sorted({0, *(since for steps in self.steps for since, _ in steps)}), np.int64)
        if (len(self.changes) + 2 * task_count) * len(self.guards) > _MOST_WORDS:
            raise InputError("the project is too large: it has too many resources for so many tasks and steps")
        self.capacities = np.tile(self.guards, (len(self.changes), 1))
        for steps, (word, shift) in zip(self.steps, fields, strict=True):
            times, levels = np.array(steps, np.int64).T
            now = np.searchsorted(times, self.changes, "right") - 1
            self.capacities[:, word] |= levels[now].astype(np.uint64) << np.uint64(shift)
