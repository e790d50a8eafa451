"""A plant or a project as tables: a CSV file each, or the sheets of a workbook."""

from collections.abc import Mapping
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import Any

from swo.domains.scheduling.formats.tables import arguments, resources, task_headings
from swo.domains.scheduling.model.problems import ProjectProblem, SchedulingProblem
from swo.domains.scheduling.model.tasks import MOST_TASKS
from swo.errors import InputError, show, warn
from swo.files import disk
from swo.files.format import Format
from swo.files.source import Source
from swo.files.tables.headings import Vocabulary, end_columns
from swo.files.tables.options import CHOICES, SETTLES, TableOptions
from swo.files.tables.sheet import ROWS_BEFORE_A_HEADING, Sheet, key_of
from swo.files.workbooks import book

_SHEET_NAMES = {
    "tasks": ("tasks", "task", "orders", "jobs", "activities"),
    "setups": ("setups", "setup", "setuptimes", "changeovers", "changeover"),
    "lines": ("lines", "line", "machines"),
    "resources": ("resources", "capacities"),
    "settings": ("settings",),
}
TABLES = tuple(_SHEET_NAMES)
_MOST_ROWS = MOST_TASKS + 100  # with titles
_ASIDES = ("notes", "readme", "help", "schedule")


FLAGS: dict[str, dict[str, Any]] = {
    **{f"--{table}": {"metavar": "FILE", "help": f"the table of {table}"} for table in TABLES[1:]},
    "--start": {"metavar": "DATE", "help": "when work can begin; by default, at the first release"},
    "--timezone": {"metavar": "ZONE", "help": "such as Europe/Berlin, so that clock changes count"},
    "--column": {"metavar": "HEADING=MEANING", "dest": "columns", "help": "such as Qty=ignore or Termin=due"},
    **{
        f"--{option.replace('_', '-')}": {"choices": choices, "help": SETTLES[option]}
        for option, choices in CHOICES.items()
    },
}


def _read(is_project: bool, source: Source, /, **options: Any) -> Any:
    """Tables that come in files of their own overrule a workbook's sheets."""
    beside = {
        table: Source.open(disk.as_path(options.pop(table)), source.encoding)
        for table in TABLES[1:]
        if table in options
    }
    is_workbook = book.is_workbook(source.data)
    with disk.blaming(source.path):
        if not is_workbook and source.count_lines(_MOST_ROWS) > _MOST_ROWS:
            raise InputError(f"the table has too many rows; the limit is {MOST_TASKS:,} tasks")
        sheets = _sheets_of(source) if is_workbook else {"tasks": source.sheet()}
    for table, other in beside.items():
        with disk.blaming(other.path):
            sheets[table] = other.sheet(*_SHEET_NAMES[table])
    with disk.blaming(source.path) if is_workbook else nullcontext():  # A CSV file's faults name it already.
        if is_project or _is_project(sheets, options.get("columns")):
            for table in sheets.keys() - {"tasks", "resources", "settings"}:
                raise InputError(f"{sheets[table].name}: the tasks are a project's, and a project has no {table}")
            return ProjectProblem.from_tables(**sheets, **options)
        if "resources" in sheets:  # A plant's word for its lines.
            if "lines" in sheets:
                raise InputError(f"{sheets['lines'].name} and {sheets['resources'].name} could both be the lines")
            sheets["lines"] = sheets.pop("resources")
        return SchedulingProblem.from_tables(**sheets, **options)


def _is_project(sheets: Mapping[str, Sheet], columns: Any) -> bool:
    """Only a project has predecessors or capacities."""
    given = TableOptions(columns=columns or {}).columns

    def has_column(table: str, vocabulary: Vocabulary, *meanings: str) -> bool:
        return table in sheets and bool(
            sheets[table].below(lambda row: vocabulary.meanings_in(row, given) >= {*meanings})
        )

    if has_column("tasks", task_headings.PROJECT_HEADINGS, "task", "predecessors"):
        return True
    rows = sheets["tasks"].rows
    if any(key_of(row.cells[0]) in resources.CAPACITY_ROW for row in rows[:ROWS_BEFORE_A_HEADING] + rows[-2:]):
        return True
    return "resources" in sheets and bool(sheets["resources"].below(lambda row: "capacity" in map(key_of, row)))


def _table_named(name: str) -> str | None:
    return next((table for table in TABLES if key_of(name) in _SHEET_NAMES[table]), None)


def _files_in(folder: Path) -> dict[str, Path]:
    found: dict[str, Path] = {}
    for path in sorted(folder.iterdir()):
        stem, _, extension = disk.uncompressed_name(path).rpartition(".")
        table = _table_named(stem) if extension in ("csv", "tsv") else None
        if table and found.setdefault(table, path) != path:
            raise InputError(f"{found[table].name} and {path.name} could both be the {table}")
    if "tasks" not in found:
        raise InputError("it is a folder, and has no tasks.csv")
    return {"tasks": found["tasks"]} | found


def _sheets_of(source: Source) -> dict[str, Sheet]:
    names: dict[str, str] = {}
    others = []
    for name in source.workbook.names:
        table = _table_named(name)
        if table in names:
            raise InputError(f"the sheets {show(names[table])} and {show(name)} could both be the {table}; rename one")
        if table:
            names[table] = name
        elif key_of(name) not in _ASIDES and source.named_sheet(name).rows:
            others.append(name)
    if "tasks" not in names:
        hidden = source.workbook.hidden
        visible = [name for name in others if name not in hidden]
        if len(visible) != 1:
            listed = ", ".join(show(name) + " (hidden)" * (name in hidden) for name in source.workbook.names)
            raise InputError(f"no sheet is named tasks; the workbook has {listed}")
        names["tasks"] = visible[0]
        others.remove(visible[0])
    for name in others:
        warn(f"the sheet {show(name)} was ignored; swo reads those named {', '.join(TABLES)}")
    sheets = {table: source.named_sheet(name) for table, name in names.items()}
    return {table: sheet for table, sheet in sheets.items() if sheet.rows or table == "tasks"}


def _recognizes(source: Source) -> bool:
    if book.is_workbook(source.data):
        return True
    rows = source.first_rows
    for index, cells in enumerate(rows):
        if end_columns(cells):
            return False
        if _heads_tasks(cells, rows[index + 1 :][:3], is_first=index == 0):
            return True
    return False


def _heads_tasks(cells: list[str], below: list[list[str]], is_first: bool) -> bool:
    """An edge list may have a column of ids too, but it has no times, and its vertices are all of one kind."""
    meanings = task_headings.HEADINGS.meanings_in(cells, {})
    if meanings & {"due", "release", "duration", "deadline"}:
        return is_first or len(meanings) > 1
    if "task" not in meanings or len(meanings) > 2:
        return "task" in meanings
    numbers = [cell[0].isdigit() for row in below for cell in row[len(meanings) :] if cell]
    return bool(numbers) and all(numbers) and (len(cells) > 2 or not any(row[0].isdigit() for row in below))


FORMAT = Format(
    name="tables",
    extensions=book.EXTENSIONS,
    holds=SchedulingProblem,
    recognizes=_recognizes,
    read=partial(_read, False),
    options=None,
    implied_by=(*TABLES[1:], "columns", *arguments.SETTINGS),
    files_in=_files_in,
)
PROJECT = Format(
    name="project-tables", holds=ProjectProblem, read=partial(_read, True), options=None, files_in=_files_in
)
