"""Several resources in one 64-bit word, so that one subtraction tests and books them all.

Each has a field with a guard bit on top. A subtraction clears that bit just where the demand does not fit.
"""

from collections import defaultdict

import numpy as np

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.prepare.projects.ways import Ways
from swo.domains.scheduling.prepare.projects.working_time import WorkingTime
from swo.domains.scheduling.prepare.units import MOST, Unit
from swo.errors import InputError, show

_WORD_BITS = 64
_MOST_WORDS = 20_000_000  # in the profile of one search


class Packing:
    """Resources are counted in whole numbers, and those that no task holds for any time are left out."""

    def __init__(self, instance: Instance, ways: Ways, time: Unit, working: WorkingTime) -> None:
        self.users: list[dict[int, int]] = []  # by resource: {way: demand}
        self.steps: list[list[tuple[int, int]]] = []  # by resource: (since, capacity)
        self._count(instance, ways, time, working)
        guards, fields, shift = [0], [], 0
        for steps in self.steps:
            bits = max(capacity for _, capacity in steps).bit_length() + 1
            if shift + bits > _WORD_BITS:
                guards, shift = [*guards, 0], 0
            fields.append((len(guards) - 1, shift))
            shift += bits
            guards[-1] |= 1 << (shift - 1)
        self.guards = np.array(guards, np.uint64)
        self.needs: list[dict[int, int]] = [defaultdict(int) for _ in ways.duration]  # by way: {word: demands}
        for users, (word, shift) in zip(self.users, fields, strict=True):
            for way, demand in users.items():
                self.needs[way][word] += demand << shift
        self._lay_out_capacities(fields, len(instance.tasks))

    def _count(self, instance: Instance, ways: Ways, time: Unit, working: WorkingTime) -> None:
        demands: dict[str, dict[int, float]] = {name: {} for name in instance.resources}
        for way, (duration, needs) in enumerate(zip(ways.duration, ways.demands, strict=True)):
            for resource, demand in needs.items() if duration and needs else ():
                if demand and resource in demands:
                    demands[resource][way] = demand
        for resource, users in filter(lambda item: item[1], demands.items()):
            unit = Unit.fitting(users.values())
            self.users.append({way: unit.count(demand) for way, demand in users.items()})
            total = sum(self.users[-1].values())
            if total > MOST:
                raise InputError(f"the demands on {show(resource)} could overflow 64-bit integers; use a coarser unit")
            steps = sorted((instance.clock.minutes(since), level) for since, level in instance.resources[resource])
            moments = working.until(time.counts([max(0, since) for since, _ in steps])).tolist()
            levels = (min(total, unit.count(level)) for _, level in steps)
            self.steps.append(list(({0: 0} | dict(zip(moments, levels, strict=True))).items()))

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
