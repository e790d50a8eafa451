"""A plant or a project from its tables. `options` are TableOptions, further tables, and settings that overrule those
in the tables.
"""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from swo.domains.scheduling.formats.tables import calendars, floor_columns, resources
from swo.domains.scheduling.formats.tables.plant import lines, setups
from swo.domains.scheduling.formats.tables.plant import tasks as plant_tasks
from swo.domains.scheduling.formats.tables.project import assignments
from swo.domains.scheduling.formats.tables.project import tasks as project_tasks
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINE, PROJECT_HEADINGS
from swo.domains.scheduling.formats.tables.windows import columns as window_columns
from swo.domains.scheduling.formats.tables.windows.table import HEADINGS_BESIDE
from swo.domains.scheduling.model.instance import DEFAULT_OBJECTIVE, PROJECT_TERMS, TERMS
from swo.domains.scheduling.model.lines import Line
from swo.errors import InputError
from swo.files.questions import Offer, question
from swo.files.record import with_record
from swo.files.tables.settings import read_settings
from swo.files.tables.sheet import Sheet

T = TypeVar("T")

SETTINGS = ("objective", "setup_before_release", "start", "timezone", "shifts", "holidays")
PLANT_TABLES = (
    "tasks",
    "setups",
    "lines",
    "settings",
    "resources",
    "routings",
    "jobs",
    "holidays",
    "shifts",
    "windows",
)
PROJECT_TABLES = ("tasks", "resources", "settings", "holidays", "shifts", "assignments")
_PROJECT_SETTINGS = ("objective", "start", "timezone", "shifts", "holidays")
_OTHER_NAMES = {
    "orders": "tasks",
    "operations": "tasks",
    "rates": "routings",
    "changeovers": "setups",
    "machines": "lines",
}
_VOCABULARIES = (
    *(HEADINGS, PROJECT_HEADINGS, setups.HEADINGS, lines.HEADINGS, resources.HEADINGS, assignments.HEADINGS),
    *(calendars.HOLIDAYS, calendars.SHIFTS, floor_columns.HEADINGS, window_columns.AMONG_TASKS, HEADINGS_BESIDE),
)
MEANINGS = (LINE, "order", *(meaning for vocabulary in _VOCABULARIES for meaning in vocabulary.meanings))


def plant_from(make: Callable[..., T], given: dict[str, Any]) -> T:
    if (rates := given.pop("rates", None)) is not None:
        given["routings"] = rates
    reading, settings = _open(given, PLANT_TABLES, SETTINGS, TERMS)
    _sort_out_orders(reading)
    reading.task_families = {
        key
        for table in ("tasks", "jobs")
        for each in ("family", "product")
        for key in reading.keys_under(table, HEADINGS, each)
    }
    reading.setup_families = setups.families_named(reading)
    lines.read(reading)
    crews = resources.read(reading, may_have_shifts=True)
    shop = plant_tasks.read(reading, crews)
    changes = setups.read(reading)
    hours, days_off = _calendars(reading, settings)
    listed = reading.listed_lines
    reading.finish(
        needs_dates=_has_calendar(settings)
        or bool(hours or days_off)
        or any(each["shifts"] for each in listed.values())
    )
    if not listed and reading.options.spellings != "distinct":
        reading.lines.warn_of_near_misses()
    built = []
    for name in reading.lines.names:
        own = listed.get(name, {})
        own = own | {"shifts": [*own.get("shifts", ()), *hours.get(name, ())], "holidays": days_off.get(name, ())}
        built.append(Line(name, **own, setups=changes.by_line.get(name)))
    if "routings" in reading.sheets and "setups" not in reading.sheets and not shop.has_due_dates:
        settings.setdefault("objective", "makespan")
    if "objective" not in settings and shop.has_due_dates and shop.has_early_weights:
        settings["objective"] = DEFAULT_OBJECTIVE | {"earliness": 1}
        reading.record.notes.append("earliness counts, since there are early weights and no objective is stated")
    problem = make(
        built,
        shop.tasks,
        changes.times,
        setup_costs=changes.costs,
        jobs=shop.jobs,
        resources=crews.capacities,
        **settings,
    )
    return with_record(problem, reading.record)


def project_from(make: Callable[..., T], given: dict[str, Any]) -> T:
    reading, settings = _open(given, PROJECT_TABLES, _PROJECT_SETTINGS, PROJECT_TERMS)
    _calendars(reading, settings)
    crews = resources.read(reading, may_have_shifts=False)
    tasks = project_tasks.read(reading, crews, settings)
    reading.finish(needs_dates=_has_calendar(settings))
    return with_record(make(crews.capacities, tasks, **settings), reading.record)


def _open(
    given: dict[str, Any], tables: tuple[str, ...], names: tuple[str, ...], terms: tuple[str, ...]
) -> tuple[PlantReading, dict[str, Any]]:
    """Shifts and holidays may be tables, or as a problem takes them."""
    if given.get("earliness") is not None:
        offer = Offer({"objective": "tardiness=1,setup=1,earliness=1"}, "to charge it in tables")
        raise question("the option earliness is for MaScLib files", offer)
    are_values = [name for name in ("shifts", "holidays") if not _is_table(given.get(name))]
    found = {table: None if table in are_values else given.get(table) for table in tables}
    options = {name: value for name, value in given.items() if name not in tables or name in are_values}
    reading = PlantReading(found | dict.fromkeys(_OTHER_NAMES), options, names, MEANINGS)
    units, other_names = reading.options.unit, _OTHER_NAMES | ({"orders": "jobs"} if "jobs" in reading.sheets else {})
    units |= {table: units[name] for name, table in other_names.items() if name in units}
    settings = read_settings(reading, terms, names[1:-1])
    reading.has_start, reading.has_objective = "start" in settings, "objective" in settings
    reading.has_zone = "timezone" in settings
    return reading, settings


def _is_table(given: Any) -> bool:
    has_rows = isinstance(given, list | tuple) and any(isinstance(row, Mapping) for row in given)
    return has_rows or isinstance(given, Sheet | Mapping) or hasattr(given, "columns")


def _calendars(reading: PlantReading, settings: dict[str, Any]) -> tuple[calendars.ByLine, calendars.ByLine]:
    """The shifts and the holidays of single lines. Those of all go into the settings."""
    hours, days_off = calendars.shifts(reading), calendars.holidays(reading)
    for name, by_line in (("shifts", hours), ("holidays", days_off)):
        if None in by_line:
            settings[name] = by_line.pop(None)
    return hours, days_off


def _has_calendar(settings: dict[str, Any]) -> bool:
    return any(name in settings for name in ("shifts", "holidays"))


def _sort_out_orders(reading: PlantReading) -> None:
    """Steps that are listed by job are operations, and steps that are listed by product are routings."""
    sheets = reading.sheets
    for steps, orders, is_wrong in (("routings", "tasks", True), ("tasks", "jobs", False)):
        meanings = reading.meanings_in(steps, HEADINGS)
        is_by_job = "job" in meanings or "product" not in meanings
        if (
            steps in sheets
            and orders in sheets
            and is_by_job == is_wrong
            and not meanings.isdisjoint(("job", "product"))
        ):
            roles = ("tasks", "jobs") if is_by_job else ("routings", "tasks")
            sheets.update(zip(roles, (sheets.pop(steps), sheets.pop(orders)), strict=True))
            break
    if "routings" in sheets and "jobs" in sheets:
        raise InputError(f"{sheets['tasks'].name} and {sheets['jobs'].name} could both be the orders")
