"""Blame as excess cost: what a task costs, less the least that it could (section 3.1)."""

from libc.stdint cimport int32_t

from swo.domains.scheduling.line cimport Slot, tardiness

# A forbidden pair is blamed as a setup this many times dearer than the dearest.
cdef double FORBIDDEN_FACTOR = 20


cdef double blame_line(Plant plant, const Line* line, double* blame) noexcept nogil:
    cdef const Slot* slot
    cdef double excess, total = 0
    cdef int32_t place
    for place in range(1, line.count + 1):
        slot = line.slots + place
        blame[slot.task] = tardiness(slot, slot.end) - plant.least_tardiness[slot.task]
        total += blame[slot.task]
        if place == 1:
            continue
        if slot.setup < 0:
            excess = 1 + line.score.cost + FORBIDDEN_FACTOR * plant.setup_weight * plant.longest_setup
        else:
            excess = plant.setup_weight * slot.setup - plant.least_setup[slot.task]
        blame[slot.task] += excess / 2
        blame[(slot - 1).task] += excess / 2
        total += excess
    return total
