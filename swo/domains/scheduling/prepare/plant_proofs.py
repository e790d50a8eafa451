"""Simple proofs that no schedule is valid. Each gives its reason in the planner's terms."""

from collections.abc import Iterator

import numpy as np

from swo.domains.scheduling.prepare.plant_arrays import CLOSED, NEVER, FlatPlant
from swo.domains.scheduling.prepare.plant_bounds import can_precede
from swo.domains.scheduling.prepare.setup_arrays import FORBIDDEN
from swo.domains.scheduling.prepare.units import Longs
from swo.domains.scheduling.search.lines.plant import Plant

_NAMES_SHOWN = 6
# Caps on the search for an overloaded window, which is quadratic.
_MOST_WINDOW_STEPS = 2_000_000
_MOST_LINE_SETS = 200


def infeasibility(flat: FlatPlant, plant: Plant) -> str | None:
    deadlines = np.where(flat.optional, NEVER, plant.deadlines())
    proofs = _alone(flat, plant, deadlines), _overloads(flat, deadlines), _without_predecessor(flat)
    return next((reason for proof in proofs for reason in proof), None)


def _alone(flat: FlatPlant, plant: Plant, deadlines: Longs) -> Iterator[str]:
    tasks, ends = flat.problem.tasks, plant.soonest_ends()
    for number in flat.misfits:
        yield f"{tasks[number].name} is fixed to {(tasks[number].fixed or {})['line']}, which cannot run it"
    for number in np.flatnonzero(ends > deadlines).tolist():
        task, say = tasks[number], flat.moment_text
        if task.fixed and ends[number] <= flat.deadline[number]:
            start = say(flat.fixed_start[number])
            yield f"{task.name} cannot start on {task.fixed['line']} at {start}, even with the line to itself"
        end, deadline = say(ends[number]), say(deadlines[number])
        yield f"{task.name} cannot end before {end}, but its deadline is {deadline}"


def _overloads(flat: FlatPlant, deadlines: Longs) -> Iterator[str]:
    """Tasks that are confined to some lines and to a window of time need more than those lines have in it."""
    bound = np.flatnonzero(deadlines < NEVER)
    if not len(bound):
        return
    bound = bound[np.argsort(deadlines[bound], kind="stable")]
    durations = flat.duration[bound, : len(flat.problem.lines)]
    is_open = durations != CLOSED
    shortest = durations.min(axis=1, where=is_open, initial=NEVER)
    earliest = np.maximum(flat.release, flat.fixed_start)[bound]
    distinct = {row.tobytes(): row for row in (*is_open, is_open.any(axis=0))}
    line_sets = sorted(distinct.values(), key=np.count_nonzero)
    line_sets = line_sets[: min(_MOST_LINE_SETS, _MOST_WINDOW_STEPS * 10 // is_open.size)] + line_sets[-1:]
    for lines in line_sets:
        confined = np.flatnonzero(~is_open[:, ~lines].any(axis=1))
        ends, starts = deadlines[bound[confined]], np.unique(earliest[confined])
        starts = starts[:: 1 + len(starts) * len(confined) * len(line_sets) // _MOST_WINDOW_STEPS]
        moments = np.append(ends, starts)
        working = np.sum([_working_time(flat, line, moments) for line in np.flatnonzero(lines).tolist()], axis=0)
        for start, passed in zip(starts, working[len(ends) :], strict=True):
            inside = earliest[confined] >= start
            needed, offered = np.cumsum(shortest[confined] * inside), working[: len(ends)] - passed
            for last in np.flatnonzero(inside & (needed > offered))[:1]:
                names = _named(flat, bound[confined[: last + 1][inside[: last + 1]]])
                need, have = (flat.time.amount(int(each[last])) for each in (needed, offered))
                since, until = flat.moment_text(start), flat.moment_text(ends[last])
                where = _listed([flat.problem.lines[line].name for line in np.flatnonzero(lines)])
                yield f"{names} need {need} of work between {since} and {until}, but there is only {have} on {where}"


def _working_time(flat: FlatPlant, line: int, moments: Longs) -> Longs:
    """How long a line has been able to work by each moment."""
    breaks = flat.breaks[2 * flat.first_break[line] : 2 * flat.first_break[line + 1]]
    edges = np.concatenate([[0, flat.available[line]], np.maximum(breaks, flat.available[line]), [NEVER]])
    works = np.arange(len(edges) - 1) % 2
    worked = np.append(0, np.cumsum(np.diff(edges) * works))
    span = np.searchsorted(edges, moments, side="right") - 1
    total: Longs = worked[span] + works[span] * (moments - edges[span])
    return total


def _without_predecessor(flat: FlatPlant) -> Iterator[str]:
    """A task that may follow no other has to open a line."""
    if flat.setup_times.min() != FORBIDDEN:
        return
    openers = np.flatnonzero((np.sum(can_precede(flat), axis=(0, 1))[flat.family] == 0) & ~flat.optional)
    may_open = flat.setup_times[flat.table_of_line, flat.initial_family][:, flat.family[openers]] != FORBIDDEN
    lines = np.count_nonzero((may_open.T & (flat.duration[openers, : len(may_open)] != CLOSED)).any(axis=0))
    if len(openers) > lines:
        yield f"forbidden setups leave {_named(flat, openers)} no place but first on a line, and only {lines} can be"


def _named(flat: FlatPlant, numbers: np.ndarray) -> str:
    return _listed([flat.problem.tasks[number].name for number in numbers])


def _listed(names: list[str]) -> str:
    if len(names) > _NAMES_SHOWN:
        names = [*names[: _NAMES_SHOWN - 1], f"{len(names) - _NAMES_SHOWN + 1:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
