"""The least that each task can cost in any schedule, and the lower bound that follows."""

from typing import NamedTuple

import numpy as np

from swo.domains.scheduling.flat import FORBIDDEN, FlatPlant, Longs


class LeastCosts(NamedTuple):
    tardiness: Longs  # by task: started at its release, on its fastest line
    setup: Longs  # by task: after its best predecessor, unless it opens a line
    total: int


def least_costs(plant: FlatPlant) -> LeastCosts:
    fastest = np.minimum.reduceat(plant.option_duration, plant.first_option[:-1])
    tardiness = plant.weight * np.maximum(0, plant.release + fastest - plant.due)

    members = np.bincount(plant.family, minlength=len(plant.setup))
    can_precede = (plant.setup != FORBIDDEN) & (members > 0)[:, None]
    can_precede[np.diag_indices_from(can_precede)] &= members > 1
    shortest = plant.setup.min(axis=0, where=can_precede, initial=plant.setup.max())
    setup = plant.setup_weight * shortest[plant.family]

    spared = np.sort(setup)[::-1][: len(plant.problem.lines)]  # One task a line has no predecessor.
    return LeastCosts(tardiness, setup, int(tardiness.sum() + setup.sum() - spared.sum()))
