"""The table of windows, with a row for each window of a task."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import NAMES
from swo.domains.scheduling.formats.tables.windows import columns, rows
from swo.domains.scheduling.model.tasks import Task
from swo.errors import counted, show, suggest, warn
from swo.files.record import IGNORE
from swo.files.tables import headings
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column
from swo.files.tables.options import settle_column
from swo.files.tables.sheet import ROWS_BEFORE_A_HEADING, Sheet, key_of
from swo.files.tables.vocabulary import Vocabulary

HEADINGS_BESIDE = Vocabulary(
    NAMES,
    task="@task @request",
    job="@job",
    step="@step @operation",
    lines="@lines @group @resources @station",
    subject="@subject @product",
    id="@id",
)
_MOST_TASKS_TO_SEARCH = 300  # for a like name


def heading_in(sheet: Sheet, given: Mapping[str, str]) -> list[Any] | None:
    found = (cells for _, cells in sheet.rows[:ROWS_BEFORE_A_HEADING] if len(cells) - cells.count("") > 1)
    return next((cells for cells in found if columns.are_among(cells, given, columns.ALONE)), None)


class WindowTable:
    def __init__(self, reading: PlantReading, cells: Cells) -> None:
        self._reading, self._cells = reading, cells
        found = columns.find(cells, columns.ALONE)
        self._known, self._others = headings.assign(HEADINGS_BESIDE, cells, taken=found.taken)
        self.windows = rows.read(reading, cells, found)
        self._places = reading.line_names(cells, self._known.get("lines"))
        if not found.first and not cells.faults:
            cells.fault(-1, cells.columns[0], f"found no windows; {settle_column('NAME', columns.START, columns.END)}")

    @classmethod
    def open(cls, reading: PlantReading) -> "WindowTable | None":
        if "windows" not in reading.sheets:
            return None
        reading.take_index("windows", HEADINGS_BESIDE, "task", "job", "subject", "id")
        heading = heading_in(reading.sheets["windows"], reading.options.columns)
        cells = reading.open("windows", lambda cells: cells is heading, "the columns task, from and to")
        return None if cells is None else cls(reading, cells)

    def name_the_lines(self) -> None:
        """Where no other table does."""
        self._reading.lines.of_names(self._places, self._cells, self._known.get("lines"))

    def rows_by_task(self, tasks: Sequence[Task], task_cells: Cells) -> dict[str, list[int]]:
        """A row names a task, a job, or what some tasks have in a column of the same heading, such as a satellite."""
        cells, own = self._cells, {key_of(column.heading): column for column in task_cells.columns}
        shared = [column for column in self._others if key_of(column.heading) in own]
        naming = [self._known[each] for each in ("job", "task", "subject") if each in self._known]
        key = next(iter(naming + shared + [self._known[each] for each in ("id",) if each in self._known]), None)
        if key is None:
            cells.fault(-1, cells.columns[0], f"no column is known to name the tasks; {settle_column('NAME', 'task')}")
            return {}
        step = self._known.get("step") or (self._known.get("task") if key is self._known.get("job") else None)
        unused = [each for meaning, each in self._known.items() if each not in (key, step) and meaning != "lines"]
        for column in unused:
            cells.mean(column, IGNORE)
        headings.ignore(cells, (column for column in self._others if column != key))
        cells.mean(key, "job" if key is self._known.get("job") else "task")
        twin = own.get(key_of(key.heading))
        if twin and task_cells.record.columns[twin.text] == IGNORE:
            task_cells.mean(twin, "subject")
        return self._matched(self._tasks_by_key(tasks, task_cells, twin), key, step)

    def lines_of(self, row: int) -> list[str] | None:
        """None stands for all."""
        word, reading = self._places[row], self._reading
        if word is None:
            return None
        if word not in reading.lines and key_of(word) not in reading.groups:
            cause = f"there is no line {show(word)}; {suggest(word, reading.lines.names)}"
            self._cells.fault(row, self._known["lines"], cause)
            return []
        return [
            reading.lines.of_cell(line, self._cells, row, self._known["lines"]) for line in reading.members_of(word)
        ]

    def _tasks_by_key(self, tasks: Iterable[Task], task_cells: Cells, twin: Column | None) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        labels = task_cells.sheet.column(twin.index) if twin else None
        for task in tasks:
            words = [task.name, task.job, *(labels[row] for row in self._reading.task_rows[task.name] if labels)]
            for key in {key_of(word) for word in words if word not in (None, "")}:
                found.setdefault(key, []).append(task.name)
        return found

    def _matched(self, tasks: dict[str, list[str]], key: Column, step: Column | None) -> dict[str, list[int]]:
        """An empty name repeats the one above. Passes of a satellite that nobody asks for are no fault."""
        cells, name = self._cells, None
        found: dict[str, list[int]] = {}
        strangers: dict[int, str] = {}
        labels = zip(cells.read(key, cells.label), cells.read(step, cells.label), strict=True)
        for row, (own, part) in enumerate(labels):
            name = own or name
            word = f"{name}/{part}" if part else name or ""
            named = tasks.get(key_of(word)) or ([part] if part and part in self._reading.task_rows else None)
            if named is None:
                strangers[row] = word
            for task in named if named and self.windows[row] is not None else ():
                found.setdefault(task, []).append(row)
        names = list(dict.fromkeys(name for each in tasks.values() for name in each))
        if strangers and found and key not in (self._known.get("task"), self._known.get("job")):
            row, word = next(iter(strangers.items()))
            cause = f"{counted(len(strangers), 'row')}, such as this one of {show(word)}, matched no task"
            warn(f"{cells.place(row, key)}: {cause}")
        elif strangers:
            hint = f"; {suggest(next(iter(strangers.values())), names)}" * (len(names) <= _MOST_TASKS_TO_SEARCH)
            causes = {
                row: (f"there is no task {show(word)}{hint * (not at)}",)
                for at, (row, word) in enumerate(strangers.items())
            }
            cells.fault_rows(key, causes)
        return found
