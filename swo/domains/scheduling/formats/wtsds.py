"""Cicirello's instances: one machine, sequence-dependent setups, weighted tardiness."""

import re

import numpy as np

from swo.domains.scheduling.formats.integers import integers_between
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.model.problems import SchedulingProblem
from swo.domains.scheduling.model.tasks import Task
from swo.errors import InputError
from swo.files.format import Format
from swo.files.source import Source

_LABELS = (b"Process Times:", b"Weights:", b"Duedates:", b"Setup Times:", b"End Problem Specification")
_START = "start"  # the machine's initial state


def _read(source: Source) -> SchedulingProblem:
    text = source.text
    size = re.search(rb"Problem Size:[ \t]*(\d{1,9})\b", text)
    if not size:
        raise InputError("the file has no 'Problem Size:'")
    count, marks = int(size[1]), [text.find(label) for label in _LABELS]
    for label, mark, earlier in zip(_LABELS, marks, [0, *marks], strict=False):
        if mark < earlier:
            raise InputError(f"{label.decode()!r} is missing or out of place; is the file cut short?")
    durations, weights, dues, triples = (
        integers_between(text, start + len(label), end, expected, label.decode().rstrip(":"))
        for label, start, end, expected in zip(_LABELS, marks, marks[1:], [count] * 3 + [3 * count**2], strict=False)
    )
    before, after, time = triples.reshape(-1, 3).T
    setups = np.zeros((count + 1, count + 1), np.int64)
    fits = (before >= -1) & (before < count) & (after >= 0) & (after < count) & (before != after)
    if not fits.all() or len(np.unique(before * count + after)) < count**2:
        raise InputError(f"Setup Times: expected each pair of the jobs 0 to {count - 1} once, and each job after -1")
    setups[before, after] = time  # Row -1 is the last.
    rows = zip(durations.tolist(), weights.tolist(), dues.tolist(), strict=True)
    return SchedulingProblem(
        [Line("M", initial_family=_START)],
        [Task(str(job), duration=length, weight=weight, due=due) for job, (length, weight, due) in enumerate(rows)],
        setups,
        families=[*map(str, range(count)), _START],
        objective={"tardiness": 1},
    )


FORMAT = Format(
    name="wtsds",
    extensions=(".instance",),
    is_signed=True,
    holds=SchedulingProblem,
    recognizes=lambda source: source.first_words[:2] in ([b"Problem", b"Instance:"], [b"Problem", b"Size:"]),
    read=_read,
)
