"""A plant or a project as tables: a CSV file each, or the sheets of a workbook."""

import os
from collections.abc import Mapping
from contextlib import nullcontext
from functools import partial
from typing import Any

from swo.domains.scheduling.formats.tables import arguments, guesses, roles
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINKS, NAMING, PROJECT_HEADINGS, WORK
from swo.domains.scheduling.model.problems import ProjectProblem, SchedulingProblem
from swo.domains.scheduling.model.tasks import MOST_TASKS
from swo.errors import InputError, show, warn
from swo.files import disk
from swo.files.format import Format
from swo.files.questions import Offer
from swo.files.record import IGNORE, record_of
from swo.files.source import Source
from swo.files.tables import tidying
from swo.files.tables.cells import is_blank
from swo.files.tables.headings import end_columns
from swo.files.tables.options import CHOICES, SETTLES, check_pairs
from swo.files.tables.reading import heading_of
from swo.files.tables.sheet import ROWS_BEFORE_A_HEADING, Sheet, as_sheet, key_of, text_of
from swo.files.workbooks import book

_FILES = ("setups", "lines", "resources", "settings", "routings", "jobs", "holidays")
_TABLES = (*_FILES, "rates", "shifts", "assignments")
_MOST_ROWS = MOST_TASKS + 100  # with titles
_TIMES = {*WORK, "due", "release", "deadline"}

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
    given_roles, columns = check_pairs("sheets", options.pop("sheets", {}), "{name: role}"), _columns(options)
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
    sheets |= {table: as_sheet(table, options.pop(table)) for table in _FILES[:-1] if table in options}
    with disk.blaming(source.path) if is_workbook else nullcontext():  # A CSV file's faults name it already.
        problem = _problem(is_project, sheets, columns, options)
    record = record_of(problem)
    assert record
    for name in ignored:
        record.add_table(f"sheet {show(name)}", IGNORE)
    return problem


def _problem(is_project: bool, sheets: dict[str, Sheet], columns: Mapping[str, str], options: dict[str, Any]) -> Any:
    if is_project or roles.is_project(sheets | {"tasks": tidying.as_headed(sheets["tasks"], columns)}, columns):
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


def _columns(options: Mapping[str, Any]) -> Mapping[str, str]:
    return check_pairs("columns", options.get("columns", {}), "{heading: meaning}")


def _evidence(source: Source, options: Mapping[str, Any]) -> str | None:
    if book.is_workbook(source.data):
        given = check_pairs("sheets", options.get("sheets", {}), "{name: role}")
        for name in source.workbook.names:
            if (given.get(name) or roles.role_of(name)[0]) in ("tasks", "operations", "orders"):
                return f"its sheet {show(name)} holds the tasks"
    found = (_tasks_shown_by(sample, _columns(options)) for sample in source.samples)
    return next(filter(None, found), None)


def _tasks_shown_by(sheet: Sheet, columns: Mapping[str, str]) -> str | None:
    """An edge list may have a column of IDs or of times too, but its heading names the ends of an edge."""
    sheet = tidying.as_headed(sheet, columns)
    heading = heading_of(sheet, HEADINGS, columns) or tidying.heading_without_a_corner(sheet)
    at = next((at for at, row in enumerate(sheet.rows[:ROWS_BEFORE_A_HEADING]) if row.cells is heading), None)
    if heading is None or at is None:
        return None
    meanings = HEADINGS.meanings_in(heading, columns)
    has_tasks = not HEADINGS.meanings_in(
        [cell for cell in heading if key_of(cell) not in ("name", "title")], columns
    ).isdisjoint(("task", "job"))
    if any(end_columns(row.cells) for row in sheet.rows[: at + 1]) and not (has_tasks and "duration" in meanings):
        return None
    below = [["" if is_blank(cell) else text_of(cell) for cell in row.cells] for row in sheet.rows[at + 1 : at + 6]]
    has_names = not meanings.isdisjoint(NAMING)
    has_numbers = not below or any(character.isdigit() for row in below for cell in row for character in cell)
    if (meanings & _TIMES and has_numbers and (at == 0 or len(meanings) > 1)) or (has_names and meanings & {*LINKS}):
        return f"its headings name {_listed(meanings & {*_TIMES, *LINKS})}"
    if has_names and (
        len(meanings) > 2
        or (has_tasks and has_numbers and len(heading) - heading.count("") > 2)
        or {"start", "finish"} <= PROJECT_HEADINGS.meanings_in(heading, columns)
    ):
        return f"its headings name {_listed(meanings)}"
    numbers = [cell[0].isdigit() for row in below for cell in row[max(len(meanings), 1) :] if cell]
    is_wide = len(heading) > 2 or not any(row[0].isdigit() for row in below)
    if (has_names or heading[0] == "") and numbers and all(numbers) and is_wide and (at == 0 or len(heading) > 2):
        return "each row has a name, and then numbers"
    return None


def _listed(meanings: set[str]) -> str:
    return " and ".join(sorted(meanings)).replace("_", " ")


def _guess(source: Source, options: Mapping[str, Any]) -> list[Offer]:
    return guesses.offers_for(source.samples[0], HEADINGS, _columns(options)) if len(source.samples) == 1 else []


FORMAT = Format(
    name="tables",
    extensions=book.EXTENSIONS,
    holds=SchedulingProblem,
    evidence=_evidence,
    guess=_guess,
    read=partial(_read, False),
    options=None,
    implied_by=(*_TABLES, "columns", "sheets", "routing", "unit", *arguments.SETTINGS),
    files_in=roles.files_in,
)
PROJECT = Format(
    name="project-tables", holds=ProjectProblem, read=partial(_read, True), options=None, files_in=roles.files_in
)
