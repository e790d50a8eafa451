"""A row for each job, with a pair of columns for each step: 'Machine 1', 'Time 1', 'Machine 2', 'Time 2'."""

import re

from swo.domains.scheduling.formats.tables.plant import durations
from swo.domains.scheduling.formats.tables.plant.routes import Step
from swo.domains.scheduling.formats.tables.plant.task_table import TaskTable
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS
from swo.files.tables.columns import Column, words_of

Pairs = dict[int, dict[str, Column]]  # by the step's number

_STEP_WORDS = ("op", "operation", "step", "task", "stage")


def find(table: TaskTable) -> Pairs:
    by_number: Pairs = {}
    for column in table.others:
        if len(numbers := re.findall(r"\d{1,9}", column.heading)) == 1:
            words = [word for word in words_of(re.sub(r"\d+", " ", column.heading)) if word not in _STEP_WORDS]
            meaning = HEADINGS.meaning_of(" ".join(words), {}) or ""
            by_number.setdefault(int(numbers[0]), {})[meaning] = column
    are_paired = all(pair.keys() == {"lines", "duration"} for pair in by_number.values())
    return dict(sorted(by_number.items())) if are_paired else {}


def steps_by_row(table: TaskTable, pairs: Pairs) -> list[list[Step]]:
    cells = table.cells
    steps: list[list[Step]] = [[] for _ in range(len(cells))]
    for number, pair in pairs.items():
        for meaning, column in pair.items():
            cells.mean(column, meaning)
            table.others.remove(column)
        lines = durations.lines_in(table.reading, cells, pair, table.are_lines_listed)
        for row, duration in enumerate(cells.read(pair["duration"], cells.duration)):
            if bool(lines[row]) != (duration is not None) and duration != 0:
                cells.fault(row, pair["duration" if lines[row] else "lines"], "a step needs both a line and a duration")
            elif lines[row]:
                steps[row].append(Step(str(number), [row], durations.time_on(lines[row], duration)))
    cells.fault_rows(cells.columns[0], {row: ("this job has no steps",) for row, each in enumerate(steps) if not each})
    return steps
