"""A plant or a project as tables: a CSV file each, or the sheets of a workbook."""

import os
from collections.abc import Mapping
from contextlib import nullcontext
from functools import partial
from typing import Any

from swo.domains.scheduling.formats.tables import arguments, evidence, roles
from swo.domains.scheduling.model.problems import ProjectProblem, SchedulingProblem
from swo.domains.scheduling.model.tasks import MOST_TASKS
from swo.errors import InputError, show, warn
from swo.files import disk
from swo.files.format import Format
from swo.files.record import IGNORE, record_of
from swo.files.source import Source
from swo.files.tables import tidying
from swo.files.tables.options import CHOICES, SETTLES, columns_in, sheets_in
from swo.files.tables.sheet import Sheet, as_sheet, key_of
from swo.files.workbooks import book

_FILES = ("setups", "lines", "resources", "settings", "routings", "jobs", "holidays", "windows")
_TABLES = (*_FILES, "rates", "shifts", "assignments")
_MOST_ROWS = MOST_TASKS + 100  # with titles


FLAGS: dict[str, dict[str, Any]] = {
    **{f"--{table}": {"metavar": "FILE", "help": f"the table of {table}"} for table in _FILES},
    "--rates": {"metavar": "FILE", "help": "another name for --routings"},
    "--shifts": {"metavar": "TEXT", "help": "the working hours, such as 'Mon-Fri 06:00-14:00'"},
    "--start": {"metavar": "DATE", "help": "when work can begin; by default, at the first release"},
    "--timezone": {"metavar": "ZONE", "help": "such as Europe/Berlin, so that clock changes count"},
    "--unit": {
        "metavar": "UNIT",
        "action": "append",
        "help": "of plain numbers: s, min, h, d or w; setups=min for one table",
    },
    "--column": {"metavar": "HEADING=MEANING", "dest": "columns", "help": "such as Qty=ignore or Wanted=due"},
    "--sheet": {"metavar": "NAME=ROLE", "dest": "sheets", "help": "which table a sheet is, or ignore"},
    **{
        f"--{option.replace('_', '-')}": {"choices": choices, "help": SETTLES[option]}
        for option, choices in CHOICES.items()
    },
}


def _read(is_project: bool, source: Source, /, **options: Any) -> Any:
    """Tables that come in files of their own overrule a workbook's sheets."""
    given_roles, columns = sheets_in(options), columns_in(options)
    options.pop("sheets", None)
    if "rates" in options:
        options["routings"] = options.pop("rates")
    beside = {
        table: Source.open(disk.as_path(options.pop(table)), source.encoding)
        for table in _TABLES
        if isinstance(options.get(table), os.PathLike if table == "shifts" else str | os.PathLike)
    }
    is_workbook = book.is_workbook(source.data)
    with disk.blaming(source.path):
        if given_roles and not is_workbook:
            raise InputError("only a workbook has sheets")
        sheets, ignored = roles.sheets_of(source, given_roles, columns) if is_workbook else (_only_table(source), [])
    for table, other in beside.items():
        with disk.blaming(other.path):
            sheets[table] = _sheet_for(table, other)
    sheets |= {
        table: as_sheet(table, options.pop(table)) for table in _FILES if table in options and table != "holidays"
    }
    with disk.blaming(source.path) if is_workbook else nullcontext():  # A CSV file's faults name it already.
        problem = _problem(is_project, sheets, columns, options)
    record = record_of(problem)
    assert record
    for name in ignored:
        record.add_table(f"sheet {show(name)}", IGNORE)
    return problem


def _problem(is_project: bool, sheets: dict[str, Sheet], columns: Mapping[str, str], options: dict[str, Any]) -> Any:
    headed = sheets | {"tasks": tidying.as_headed(sheets["tasks"], columns)}
    if is_project or roles.is_project(headed, columns, has_objective="objective" in options):
        for table in sheets.keys() - {*arguments.PROJECT_TABLES}:
            raise InputError(f"{sheets[table].name}: the tasks are a project's, and a project has no {table}")
        return ProjectProblem.from_tables(**sheets | options)
    if "assignments" in sheets:
        warn(f"{sheets.pop('assignments').name} was ignored; in a plant, name a task's resources in its own row")
    if "resources" in sheets and roles.resources_are_lines(sheets, columns):
        sheets["lines"] = sheets.pop("resources")
    return SchedulingProblem.from_tables(**sheets | options)


def _only_table(source: Source) -> dict[str, Sheet]:
    if not source.has_cells and source.count_lines(_MOST_ROWS) > _MOST_ROWS:
        raise InputError(f"the table has too many rows; the limit is {MOST_TASKS:,} tasks")
    is_spaced = not source.has_cells and source.delimiter is None and source.samples
    return {"tasks": source.whole(source.samples[0]) if is_spaced else source.sheet()}


def _sheet_for(table: str, source: Source) -> Sheet:
    names = source.workbook.names if book.is_workbook(source.data) else []
    wanted = "orders" if table == "jobs" else table
    return source.sheet(*(key_of(name) for name in names if roles.role_of(name)[0] == wanted))


FORMAT = Format(
    name="tables",
    extensions=book.EXTENSIONS,
    holds=SchedulingProblem,
    evidence=evidence.evidence,
    guess=evidence.guess,
    read=partial(_read, False),
    options=None,
    implied_by=(*_TABLES, "columns", "sheets", "routing", "unit", *arguments.SETTINGS),
    files_in=roles.files_in,
)
PROJECT = Format(
    name="project-tables", holds=ProjectProblem, read=partial(_read, True), options=None, files_in=roles.files_in
)
