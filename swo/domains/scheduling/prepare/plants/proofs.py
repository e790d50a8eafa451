"""Simple proofs that no schedule is valid. Each gives its reason in the planner's terms."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from swo.domains.scheduling.model.shifts import TOO_LONG
from swo.domains.scheduling.prepare.plants.arrays import CLOSED, PlantArrays
from swo.domains.scheduling.prepare.units import NEVER, Longs
from swo.domains.scheduling.search.lines.plant import Plant
from swo.errors import InputError

_NAMES_SHOWN = 6
# Caps on the search for an overloaded window, which is quadratic.
_MOST_WINDOW_STEPS = 2_000_000
_MOST_LINE_SETS = 200


def infeasibility(arrays: PlantArrays, plant: Plant) -> str | None:
    deadlines = np.where(arrays.optional, NEVER, plant.deadlines())
    overloads = _overloads(arrays, plant.earliest_starts(), deadlines)
    proofs = _alone(arrays, plant, deadlines), overloads, _without_predecessor(arrays)
    return next((reason for proof in proofs for reason in proof), None)


def refuse_endless(arrays: PlantArrays, plant: Plant) -> None:
    """A plant with shifts, whose work cannot be done within the years that those are laid out for."""
    if arrays.latest < NEVER and any(line.shifts for line in arrays.instance.lines):
        required = ~arrays.optional
        offered = sum(
            int(_working_time(arrays, line, np.array([arrays.latest]))[0]) for line in range(arrays.line_count)
        )
        if (
            plant.shortest_durations()[required].sum() > offered
            or (plant.soonest_ends()[required] > arrays.latest).any()
        ):
            raise InputError(TOO_LONG)


def _alone(arrays: PlantArrays, plant: Plant, deadlines: Longs) -> Iterator[str]:
    tasks, ends = arrays.instance.tasks, plant.soonest_ends()
    say = partial(arrays.time.text, clock=arrays.instance.clock)
    for task in np.flatnonzero(arrays.is_too_long).tolist():
        yield f"{tasks.name[task]} is longer than any stretch of shifts on its lines, and is not resumable"
    for task in arrays.misfits:
        yield f"{tasks.name[task]} is fixed to {(tasks.fixed[task] or {})['line']}, which cannot run it"
    for task in np.flatnonzero(plant.fit_no_window() & ~arrays.optional).tolist():
        yield f"{tasks.name[task]} fits none of its windows, even with the line to itself"
    for task in np.flatnonzero(ends > deadlines).tolist():
        name, fixed = tasks.name[task], tasks.fixed[task]
        if fixed and ends[task] <= arrays.deadline[task]:
            start = say(arrays.fixed_start[task])
            yield f"{name} cannot start on {fixed['line']} at {start}, even with the line to itself"
        yield f"{name} cannot end before {say(ends[task])}, but its deadline is {say(deadlines[task])}"


def _overloads(arrays: PlantArrays, openings: Longs, deadlines: Longs) -> Iterator[str]:
    """Tasks that are confined to some lines and to a window of time need more than those lines have in it."""
    bound = np.flatnonzero(deadlines < NEVER)
    if not len(bound):
        return
    bound = bound[np.argsort(deadlines[bound], kind="stable")]
    durations = arrays.duration[bound, : arrays.line_count]
    is_open = durations != CLOSED
    shortest = durations.min(axis=1, where=is_open, initial=NEVER)
    earliest = openings[bound]
    distinct = {row.tobytes(): row for row in (*is_open, is_open.any(axis=0))}
    line_sets = sorted(distinct.values(), key=np.count_nonzero)
    line_sets = line_sets[: min(_MOST_LINE_SETS, _MOST_WINDOW_STEPS * 10 // is_open.size)] + line_sets[-1:]
    for lines in line_sets:
        confined = np.flatnonzero(~is_open[:, ~lines].any(axis=1))
        ends, starts = deadlines[bound[confined]], np.unique(earliest[confined])
        starts = starts[:: 1 + len(starts) * len(confined) * len(line_sets) // _MOST_WINDOW_STEPS]
        moments = np.append(ends, starts)
        working = np.sum([_working_time(arrays, line, moments) for line in np.flatnonzero(lines).tolist()], axis=0)
        for start, passed in zip(starts, working[len(ends) :], strict=True):
            inside = earliest[confined] >= start
            needed, offered = np.cumsum(shortest[confined] * inside), working[: len(ends)] - passed
            for last in np.flatnonzero(inside & (needed > offered))[:1]:
                names = _named(arrays, bound[confined[: last + 1][inside[: last + 1]]])
                need, have = (arrays.time.amount(int(each[last])) for each in (needed, offered))
                since, until = (arrays.time.text(each, arrays.instance.clock) for each in (start, ends[last]))
                where = _listed([arrays.instance.lines[line].name for line in np.flatnonzero(lines).tolist()])
                yield f"{names} need {need} of work between {since} and {until}, but there is only {have} on {where}"


def _working_time(arrays: PlantArrays, line: int, moments: Longs) -> Longs:
    """How long a line has been able to work by each moment."""
    breaks = arrays.breaks[line].ravel()
    edges = np.concatenate([[0, arrays.available[line]], np.maximum(breaks, arrays.available[line]), [NEVER]])
    works = np.arange(len(edges) - 1) % 2
    worked = np.append(0, np.cumsum(np.diff(edges) * works))
    span = np.searchsorted(edges, moments, side="right") - 1
    total: Longs = worked[span] + works[span] * (moments - edges[span])
    return total


def _without_predecessor(arrays: PlantArrays) -> Iterator[str]:
    """A task that may follow no other has to open a line."""
    setups, families = arrays.setups, arrays.families
    if not arrays.has_rules_to_break:
        return
    openers = np.flatnonzero(
        (setups.least_into(setups.times, families.members)[families.of_task] == NEVER) & ~arrays.optional
    )
    lines = 0
    for line, head in enumerate(zip(families.table_of_line, families.initial, strict=True) if len(openers) else ()):
        may_open = setups.row(setups.times, *head)[families.of_task[openers]] < NEVER
        lines += (may_open & (arrays.duration[openers, line] != CLOSED)).any()
    if len(openers) > lines:
        yield f"forbidden setups leave {_named(arrays, openers)} no place but first on a line, and only {lines} can be"


def _named(arrays: PlantArrays, numbers: np.ndarray) -> str:
    return _listed([arrays.instance.tasks.name[number] for number in numbers])


def _listed(names: list[str]) -> str:
    if len(names) > _NAMES_SHOWN:
        names = [*names[: _NAMES_SHOWN - 1], f"{len(names) - _NAMES_SHOWN + 1:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
