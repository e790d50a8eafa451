"""A plant from its tables: tasks, and perhaps setups, lines and settings."""

from dataclasses import fields
from typing import Any

from swo.domains.scheduling.tables import lines as lines_table
from swo.domains.scheduling.tables import settings as settings_table
from swo.domains.scheduling.tables import setups as setups_table
from swo.domains.scheduling.tables import task_headings
from swo.domains.scheduling.tables import tasks as tasks_table
from swo.domains.scheduling.tables.reading import Reading
from swo.errors import InputError, show, suggest
from swo.tables.headings import IGNORE
from swo.tables.options import TableOptions
from swo.tables.sheet import as_sheet

TABLES = ("tasks", "setups", "lines", "settings")
SETTINGS = ("objective", "setup_before_release", "start", "timezone")
OPTIONS = tuple(field.name for field in fields(TableOptions))
_VOCABULARIES = task_headings.HEADINGS, setups_table.HEADINGS, lines_table.HEADINGS
_MEANINGS = [IGNORE, task_headings.LINE, *(meaning for each in _VOCABULARIES for meaning in each.meanings)]


def plant_arguments(tables: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
    """Those of SchedulingProblem. `options` are TableOptions, and settings that overrule the tables'."""
    for option in options.keys() - {*SETTINGS, *OPTIONS}:
        raise InputError(f"unknown option {show(option)}; {suggest(option, [*SETTINGS, *OPTIONS])}")
    sheets = {name: as_sheet(name, table) for name, table in tables.items() if table is not None}
    given = {option: value for option, value in options.items() if value is not None}
    reading = Reading(sheets, TableOptions(**{option: given[option] for option in OPTIONS if option in given}))
    for heading, meaning in reading.options.columns.items():
        if meaning not in _MEANINGS:
            raise InputError(f"column {show(heading)}: unknown meaning {show(meaning)}; {suggest(meaning, _MEANINGS)}")
    settings = settings_table.read(reading) | {name: given[name] for name in SETTINGS if name in given}
    lines = lines_table.read(reading)
    tasks = tasks_table.read(reading, lines_are_listed=bool(lines))
    setups = setups_table.read(reading)
    reading.finish()
    return {
        "lines": [
            lines_table.build(name, lines.get(name, {}), setups.by_line.get(name)) for name in reading.lines.names
        ],
        "tasks": tasks,
        "setups": setups.times,
        "setup_costs": setups.costs,
        **settings,
    }
