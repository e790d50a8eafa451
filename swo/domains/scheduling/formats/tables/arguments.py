"""The arguments of a plant or a project, from its tables. `options` are TableOptions, and settings that overrule those
in the tables.
"""

from typing import Any

from swo.domains.scheduling.formats.tables import lines, resources, setups, task_headings, tasks
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.model.instance import PROJECT_TERMS, TERMS
from swo.domains.scheduling.model.lines import Line
from swo.files.tables.reading import read_settings

SETTINGS = ("objective", "setup_before_release", "start", "timezone")
_PROJECT_SETTINGS = ("objective", "start", "timezone")


def plant_arguments(tables: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
    meanings = [
        task_headings.LINE,
        *task_headings.HEADINGS.meanings,
        *setups.HEADINGS.meanings,
        *lines.HEADINGS.meanings,
    ]
    reading = PlantReading(tables, options, SETTINGS, meanings)
    settings = read_settings(reading, TERMS, SETTINGS[1:])
    reading.task_families = reading.keys_under("tasks", task_headings.HEADINGS, "family")
    reading.setup_families = setups.families_named(reading)
    listed = lines.read(reading)
    found = tasks.on_lines(reading, lines_are_listed=bool(listed))
    changes = setups.read(reading)
    reading.finish()
    if not listed and reading.options.spellings != "distinct":
        reading.lines.warn_of_near_misses()
    built = [Line(name, **listed.get(name, {}), setups=changes.by_line.get(name)) for name in reading.lines.names]
    return {"lines": built, "tasks": found, "setups": changes.times, "setup_costs": changes.costs, **settings}


def project_arguments(tables: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
    meanings = [*task_headings.PROJECT_HEADINGS.meanings, *resources.HEADINGS.meanings]
    reading = PlantReading(tables, options, _PROJECT_SETTINGS, meanings)
    settings = read_settings(reading, PROJECT_TERMS, _PROJECT_SETTINGS[1:])
    capacities = resources.read(reading)
    found = tasks.of_project(reading, capacities)
    reading.finish()
    return {"resources": capacities, "tasks": found, **settings}
