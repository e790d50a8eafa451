"""A plant from its tables: tasks, and perhaps setups, lines and settings."""

from typing import Any

from swo.domains.scheduling.formats.tables import lines as lines_table
from swo.domains.scheduling.formats.tables import setups as setups_table
from swo.domains.scheduling.formats.tables import task_headings
from swo.domains.scheduling.formats.tables import tasks as tasks_table
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.model.tasks import TERMS
from swo.files.tables.settings import read_settings

TABLES = ("tasks", "setups", "lines", "settings")
SETTINGS = ("objective", "setup_before_release", "start", "timezone")
_VOCABULARIES = task_headings.HEADINGS, setups_table.HEADINGS, lines_table.HEADINGS
_MEANINGS = [task_headings.LINE, *(meaning for each in _VOCABULARIES for meaning in each.meanings)]


def plant_arguments(tables: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
    """Those of SchedulingProblem. `options` are TableOptions, and settings that overrule the tables'."""
    reading = PlantReading(tables, options, SETTINGS, _MEANINGS)
    settings = read_settings(reading, TERMS, SETTINGS[1:])
    reading.task_families = reading.keys_under("tasks", task_headings.HEADINGS, "family")
    reading.setup_families = setups_table.families_named(reading)
    lines = lines_table.read(reading)
    tasks = tasks_table.read(reading, lines_are_listed=bool(lines))
    setups = setups_table.read(reading)
    reading.finish()
    if not lines and reading.options.spellings != "distinct":
        reading.lines.warn_of_near_misses()
    return {
        "lines": [
            lines_table.build(name, lines.get(name, {}), setups.by_line.get(name)) for name in reading.lines.names
        ],
        "tasks": tasks,
        "setups": setups.times,
        "setup_costs": setups.costs,
        **settings,
    }
