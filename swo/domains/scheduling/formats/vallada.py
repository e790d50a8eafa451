"""Vallada and Ruiz's instances: unrelated machines, each with its own setups, and the makespan."""

import re

import numpy as np

from swo.domains.scheduling.formats.integers import integers_between
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.model.problems import SchedulingProblem
from swo.domains.scheduling.model.tasks import Task
from swo.errors import InputError
from swo.files.format import Format
from swo.files.source import Source

_SETUPS = re.compile(rb"^[ \t]*SSD\s+(?=M0\b)", re.M)
_HEADER = re.compile(rb"\s*(\d{1,9})[ \t]+(\d{1,9})[ \t]+\d+\s+\d+\b")


def _read(source: Source) -> SchedulingProblem:
    text = source.text
    header, setups = _HEADER.match(text), _SETUPS.search(text)
    if not header:
        raise InputError("line 1: expected the numbers of jobs and machines and a 1, and the machines again below")
    if not setups:
        raise InputError("the file has no 'SSD' with the setups of M0; is it cut short?")
    jobs, machines = int(header[1]), int(header[2])
    pairs = integers_between(text, header.end(), setups.start(), 2 * jobs * machines, "the table of durations")
    marks = list(re.compile(rb"M(\d+)").finditer(text, setups.end()))
    if len(marks) != machines or any(mark[1] != b"%d" % number for number, mark in enumerate(marks)):
        raise InputError(f"expected the setups of M0 to M{machines - 1} in order; is the file cut short?")
    lines = []
    for mark, end in zip(marks, [*(mark.start() for mark in marks[1:]), len(text)], strict=True):
        table = integers_between(text, mark.end(), end, jobs**2, mark[0].decode())
        lines.append(Line(mark[0].decode(), setups=table.reshape(jobs, jobs)))
    tasks = []
    for job, row in enumerate(pairs.reshape(jobs, machines, 2)):
        if not np.array_equal(np.sort(row[:, 0]), np.arange(machines)):
            raise InputError(f"job {job}: expected a duration for each of the machines 0 to {machines - 1}")
        tasks.append(Task(str(job), {f"M{machine}": time for machine, time in row.tolist()}))
    return SchedulingProblem(lines, tasks, objective={"makespan": 1})


FORMAT = Format(
    name="vallada",
    is_signed=True,
    holds=SchedulingProblem,
    recognizes=lambda source: bool(
        _HEADER.match(source.text) and b"SSD" in source.text and _SETUPS.search(source.text)
    ),
    read=_read,
)
