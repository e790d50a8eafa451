"""The text files of job shops and of flexible job shops: a line with the counts, and then a line for each job."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from io import BytesIO
from itertools import chain

from swo.domains.scheduling.model.lines import MOST_LINES
from swo.domains.scheduling.model.problems import SchedulingProblem
from swo.domains.scheduling.model.tasks import MOST_TASKS, Job, Task, unchecked
from swo.errors import InputError, show
from swo.files.format import Format
from swo.files.source import Source

Operation = list[tuple[int, int]]  # its machines, each with a duration
Layout = Callable[[list[int]], list[Operation]]

_HEADER = re.compile(rb"(?:\s*+#.*+)*+\s*+\d{1,9}[ \t]+\d{1,9}(?:[ \t]+[\d.,]+)?[ \t]*(?:#.*)?\n")
_JOBS_SAMPLED = 20


def _route(numbers: list[int]) -> list[Operation]:
    numbers = numbers[:-2] if numbers[-2:] == [-1, -1] else numbers
    if len(numbers) % 2 or not numbers:
        raise InputError("expected pairs of a machine and a duration; is the file cut short?")
    return [[pair] for pair in zip(numbers[::2], numbers[1::2], strict=True)]


def _choices(numbers: list[int]) -> list[Operation]:
    operations, place = [], 1
    while place < len(numbers) and 0 < numbers[place] <= (len(numbers) - place - 1) // 2:
        pairs = numbers[place + 1 : place + 1 + 2 * numbers[place]]
        operations.append(list(zip(pairs[::2], pairs[1::2], strict=True)))
        place += 1 + len(pairs)
    if place != len(numbers) or not 0 < len(operations) == numbers[0]:
        cause = "each with a count and that many pairs of a machine and a duration; is the file cut short?"
        raise InputError(f"expected {numbers[0]} operations, {cause}")
    return operations


def _rows(source: Source) -> Iterator[tuple[int, list[bytes]]]:
    rows = enumerate((line.partition(b"#")[0].split() for line in BytesIO(source.text)), start=1)
    return ((number, words) for number, words in rows if words)


def _job(layout: Layout, machines: range, number: int, words: list[bytes]) -> list[Operation]:
    try:
        for word in () if b"".join(words).isdigit() and max(map(len, words)) <= 18 else words:
            if len(word) > 18 or not (word.isdigit() or word == b"-1"):
                raise InputError(f"{show(word.decode(errors='replace'))} is not a whole number from 0")
        operations = layout(list(map(int, words)))
        for machine, duration in chain.from_iterable(operations):
            if machine not in machines:
                raise InputError(
                    f"there is no machine {machine}; they count from {machines.start} to {machines.stop - 1}"
                )
            if duration < 0:
                raise InputError(f"a duration is {duration}")
    except InputError as error:
        raise InputError(f"line {number}: {error}") from None
    return operations


def _read(layout: Layout, first_machine: int, source: Source) -> SchedulingProblem:
    if not _HEADER.match(source.text):
        raise InputError("expected the numbers of jobs and machines on the first line, and then a line for each job")
    (_, header), *rows = _rows(source)
    job_count, machines = int(header[0]), range(first_machine, first_machine + int(header[1]))
    if job_count > MOST_TASKS or len(machines) > MOST_LINES:
        raise InputError(f"the limits are {MOST_TASKS:,} operations and {MOST_LINES:,} machines")
    if len(rows) != job_count:
        cause = "is it cut short?" if len(rows) < job_count else f"line {rows[job_count][0]} is one too many"
        raise InputError(f"the file announces {job_count:,} jobs, but has lines for {len(rows):,}; {cause}")
    lines = {machine: f"M{machine}" for machine in machines}
    jobs, tasks = [f"J{job + 1}" for job in range(job_count)], list[Task]()
    for job, row in zip(jobs, rows, strict=True):
        before = None
        for step, operation in enumerate(_job(layout, machines, *row), start=1):
            name, durations = f"{job}/{step}", {}
            operation.sort(reverse=True)  # Of two durations on one machine, the least stays.
            for machine, time in operation:
                durations[lines[machine]] = time
            fields = {"name": name, "family": name, "durations": durations, "job": job, "predecessors": before}
            tasks.append(unchecked(Task, fields))
            before = {name: 0}
        if len(tasks) > MOST_TASKS:
            raise InputError(f"line {row[0]}: there are more operations than the limit of {MOST_TASKS:,}")
    return SchedulingProblem(lines.values(), tasks, jobs=[unchecked(Job, {"name": job}) for job in jobs])


def _recognizes(layout: Layout, first_machine: int, source: Source) -> bool:
    """By its first jobs, so that a file that is cut short is still refused as a shop."""
    if not _HEADER.match(source.text) or source.name.endswith((".stu", ".graph", ".metis")):
        return False
    rows = _rows(source)
    header, sample = next(rows)[1], [row for row, _ in zip(rows, range(_JOBS_SAMPLED), strict=False)]
    try:
        machines = range(first_machine, first_machine + int(header[1]))
        jobs = [_job(layout, machines, *row) for row in sample[: max(1, min(int(header[0]), len(sample) - 1))]]
    except InputError:
        return False
    if not any(len(job) > 1 for job in jobs) or (layout is _route and len(header) > 2):
        return False
    return not _could_be_metis(header, [words for _, words in _rows(source)][1:])


def _could_be_metis(header: list[bytes], rows: list[list[bytes]]) -> bool:
    """Such a graph lists each edge from both ends, perhaps with weights, which a flag in its header announces."""
    flags = header[2].rjust(3, b"0") if len(header) > 2 else b"000"
    count = 2 * int(header[1]) * (1 + flags.endswith(b"1")) + int(header[0]) * flags[:2].count(b"1")
    is_whole = not flags.strip(b"01") and sum(map(len, rows)) == count
    return is_whole and (flags != b"000" or not any(b"0" in row for row in rows))


FORMATS = tuple(
    Format(
        name=name,
        extensions=(extension,),
        holds=SchedulingProblem,
        is_signed=True,
        recognizes=partial(_recognizes, layout, first_machine),
        read=partial(_read, layout, first_machine),
    )
    for name, extension, layout, first_machine in [
        ("flexible-jobshop", ".fjs", _choices, 1),
        ("jobshop", ".jsp", _route, 0),
    ]
)
