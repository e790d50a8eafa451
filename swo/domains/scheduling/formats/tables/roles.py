"""Which sheet or file is which table, and whether the tables are a plant's or a project's."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from swo.domains.scheduling.formats.tables import calendars, resources
from swo.domains.scheduling.formats.tables.plant import setups
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINKS, NAMES, NAMING, PROJECT_HEADINGS, WORK
from swo.domains.scheduling.formats.tables.windows import columns as window_columns
from swo.domains.scheduling.formats.tables.windows import table as window_table
from swo.errors import InputError, show, suggest, warn
from swo.files import disk
from swo.files.questions import Offer, advice, question
from swo.files.record import IGNORE
from swo.files.source import Source
from swo.files.tables.columns import column_of
from swo.files.tables.dates import is_date
from swo.files.tables.headings import end_columns
from swo.files.tables.profiles import Profile, profiles_of
from swo.files.tables.reading import heading_of, meanings_of
from swo.files.tables.sheet import Sheet, key_of
from swo.files.tables.vocabulary import Vocabulary

T = TypeVar("T")

_ROWS_SAMPLED = 300
_TABLES = ("routings", "setups", "lines", "resources", "assignments", "holidays", "windows")
ROLES = Vocabulary(
    NAMES,
    tasks="@sheet_tasks",
    operations="@sheet_operations",
    orders="@sheet_orders",
    **{table: f"@sheet_{table}" for table in _TABLES},
    shifts="@shifts",
    settings="",
    ignore="@sheet_asides",
)
_SAME_AS = {"rates": "routings", "jobs": "orders"}
_OF_A_PLANT = {"setups", "lines", "routings", "jobs", "windows"}


def role_of(name: str) -> tuple[str | None, int]:
    """With its rank: the lower, the surer."""
    (match,) = ROLES.matches([column_of(0, name)], {})
    return (match.meaning, max(match.rank, 2)) if match else (None, 0)


def files_in(folder: Path) -> dict[str, Path]:
    """The tasks come first."""
    named = {path: disk.uncompressed_name(path).rpartition(".") for path in sorted(folder.iterdir())}
    roles = {path: role_of(stem) for path, (stem, _, extension) in named.items() if extension in ("csv", "tsv")}
    found: dict[str, Path] = {}
    for path, (role, rank) in sorted(roles.items(), key=lambda item: item[1][1]):
        if role and role != IGNORE and found.setdefault(role, path) != path and roles[found[role]][1] == rank:
            raise InputError(f"{found[role].name} and {path.name} could both be the {role}")
    found = _with_tasks(found)
    if "tasks" not in found:
        raise InputError("it is a folder, and has no tasks.csv")
    return {"tasks": found["tasks"]} | found


def sheets_of(
    source: Source, given: Mapping[str, str], columns: Mapping[str, str]
) -> tuple[dict[str, Sheet], list[str]]:
    """A workbook's tables by role, and the names of its other sheets."""
    names = _by_name(source, _checked(given, source.workbook.names), columns)
    aside = {key_of(name) for name, role in given.items() if role == IGNORE}
    left = [name for name in source.workbook.names if name not in names.values()]
    unknown = [
        name
        for name in left
        if key_of(name) not in aside and role_of(name)[0] != IGNORE and source.named_sheet(name).rows
    ]
    looks = {
        name: _role_shown_by(source.named_sheet(name), columns)
        for name in unknown
        if name not in source.workbook.hidden
    }
    if names.keys().isdisjoint(("tasks", "operations", "orders")):
        names["tasks"] = names.pop("windows") if "windows" in names and not looks else _tasks_among(source, looks)
    names = _with_tasks(names)
    if (
        "routings" not in names
        and "jobs" not in names
        and _are_bare_orders(source.named_sheet(names["tasks"]), columns)
    ):
        names.update([("routings", name) for name, role in looks.items() if role == "routings"][:1])
    for name in (name for name in unknown if name not in names.values()):
        role = looks.get(name)
        offers = [Offer({"sheets": {name: role}}, f"if it holds the {role}")] if role and role not in names else []
        warn(f"the sheet {show(name)} was ignored; {advice(*offers, Offer({'sheets': {name: IGNORE}}, 'to say so'))}")
    sheets = {table: source.named_sheet(name) for table, name in names.items()}
    others = [name for name in source.workbook.names if name not in names.values()]
    return {table: sheet for table, sheet in sheets.items() if sheet.rows or table == "tasks"}, others


def is_project(sheets: Mapping[str, Sheet], columns: Mapping[str, str], *, has_objective: bool) -> bool:
    """It has links, an outline or capacities, and nothing says on which line a task runs."""
    tasks = sheets["tasks"]
    plant, project = (meanings_of(tasks, each, columns) for each in (HEADINGS, PROJECT_HEADINGS))
    if resources.capacity_row(tasks) is not None and "duration" in project:
        return True
    has_capacities = "resources" in sheets and "capacity" in meanings_of(
        sheets["resources"], resources.HEADINGS, columns
    )
    listed = _keys_in(sheets.get("resources"))
    has_lines = any(key_of(each.heading) not in listed for each in _columns(tasks, columns, "lines", "group"))
    has_jobs = "step" in plant and "job" in plant
    if has_lines or has_jobs or not _OF_A_PLANT.isdisjoint(sheets) or "line" in columns.values():
        return False
    is_export = "outline_level" in project or ("duration" not in project and {"start", "finish"} <= project)
    has_arrows = "duration" in project and _has_arrows(tasks, columns)
    has_links = not project.isdisjoint(LINKS) and ("duration" in project or not _has_serial_headings(tasks, columns))
    has_crews = "duration" in project and (
        has_capacities or "assignments" in sheets or _names_people(sheets, columns, has_objective)
    )
    return is_export or has_arrows or has_links or has_crews


def _has_arrows(tasks: Sheet, columns: Mapping[str, str]) -> bool:
    """'from' and 'to' are events if they are no dates and some task starts where another ends."""
    heading = heading_of(tasks, HEADINGS, columns) or []
    ends = end_columns(heading)
    rows = [row.cells for row in tasks.rows if row.cells is not heading and len(row.cells) > max(ends)] if ends else []
    tails, heads = ({row[at] for row in rows} - {""} for at in ends or (0, 0))
    return not tails.isdisjoint(heads) and not any(map(is_date, tails & heads))


def _names_people(sheets: Mapping[str, Sheet], columns: Mapping[str, str], has_objective: bool) -> bool:
    """Whether a column lists who does each task. In a plant with a goal, 'resources' would be its lines."""
    meanings = meanings_of(sheets["tasks"], HEADINGS, columns)
    has_a_goal = "settings" in sheets or not meanings.isdisjoint(("due", "deadline", "family"))
    has_a_goal |= window_columns.are_among(heading_of(sheets["tasks"], HEADINGS, columns) or (), columns)
    headings = [key_of(each.heading) for each in _columns(sheets["tasks"], columns, "resources", "operator")]
    is_said = "resources" in columns.values() or any(heading.endswith("names") for heading in headings)
    of_lines = ("resource", "resources") if has_objective else ("resource",)
    return is_said or (not has_a_goal and any(heading not in of_lines for heading in headings))


def resources_are_lines(sheets: Mapping[str, Sheet], columns: Mapping[str, str]) -> bool:
    """A plant may call its lines so. Crews have capacities, and the tasks do not name them as their lines."""
    if "capacity" not in meanings_of(sheets["resources"], resources.HEADINGS, columns):
        return "lines" not in sheets
    steps = sheets.get("routings") or sheets["tasks"]
    places = _columns(steps, columns, "lines", "group") or _columns(steps, columns, "resources")
    named = {key_of(value) for column in places for value in column.values}
    return "lines" not in sheets and not named.isdisjoint(_keys_in(sheets["resources"]))


def _checked(given: Mapping[str, str], names: list[str]) -> dict[str, str]:
    """By the sheet's own name."""
    by_key, roles = {key_of(name): name for name in names}, [*ROLES.meanings, *_SAME_AS]
    for name, role in given.items():
        if key_of(name) not in by_key:
            raise InputError(f"there is no sheet {show(name)}; {suggest(name, names)}")
        if role not in roles:
            raise InputError(f"sheet {show(name)}: unknown role {show(role)}; {suggest(role, roles)}")
    return {by_key[key_of(name)]: _SAME_AS.get(role, role) for name, role in given.items()}


def _by_name(source: Source, given: dict[str, str], columns: Mapping[str, str]) -> dict[str, str]:
    roles = {name: (given[name], 0) if name in given else role_of(name) for name in source.workbook.names}
    names: dict[str, str] = {}
    for name, (role, rank) in sorted(roles.items(), key=lambda item: item[1][1]):
        if (
            role in ("routings", "assignments", "shifts", "windows")
            and rank
            and _role_shown_by(source.named_sheet(name), columns, role) != role
        ):
            continue  # 'Rates' may as well be of pay.
        if role and role != IGNORE and names.setdefault(role, name) != name and roles[names[role]][1] == rank:
            offers = (
                Offer({"sheets": {one: IGNORE}}, f"if it is {show(other)}")
                for one, other in ((name, names[role]), (names[role], name))
            )
            raise question(f"the sheets {show(names[role])} and {show(name)} could both be the {role}", *offers)
    if (
        "operations" in names
        and len(names.keys() & {"tasks", "orders"})
        and _are_bare_orders(source.named_sheet(names["operations"]), columns)
    ):
        del names["operations"]  # It is a catalogue, without times.
    return names


def _with_tasks(found: dict[str, T]) -> dict[str, T]:
    """Beside tasks or operations, the orders are their jobs. Alone, they are the tasks."""
    found = dict(found)
    rows = [found.pop(role) for role in ("tasks", "operations", "orders") if role in found]
    if len(rows) == 2 and "routings" in found:  # The operations are then a catalogue.
        rows = rows[1:]
    return dict(zip(("tasks", "jobs"), rows[:1] + rows[1:][-1:], strict=False)) | found


def _tasks_among(source: Source, looks: dict[str, str | None]) -> str:
    likely = [name for name, role in looks.items() if role == "tasks"]
    if len(looks) == 1 or len(likely) == 1:
        return (likely or list(looks))[0]
    hidden = source.workbook.hidden
    listed = ", ".join(show(name) + " (hidden)" * (name in hidden) for name in source.workbook.names)
    cause = f"no sheet is named tasks; the workbook has {listed}"
    offers = [Offer({"sheets": {name: "tasks"}}, f"if they are in {show(name)}") for name in (likely or looks)][:3]
    raise question(cause, *offers) if offers else InputError(cause)


def _role_shown_by(sheet: Sheet, columns: Mapping[str, str], expected: str | None = None) -> str | None:
    meanings = meanings_of(sheet, HEADINGS, columns)
    has_work, has_names = not meanings.isdisjoint(WORK), not meanings.isdisjoint(("job", "task", "id"))
    shows = {
        "setups": {"before", "after", "time"} <= meanings_of(sheet, setups.HEADINGS, columns),
        "routings": has_work and ("product" in meanings or "job" in meanings) and (expected or not has_names),
        "tasks": not meanings.isdisjoint(NAMING) and bool(has_work or meanings & {"due", "quantity", *LINKS}),
        "assignments": has_names and not meanings.isdisjoint(("resources", "operator")),
        "windows": (expected == "windows" or has_names) and window_table.heading_in(sheet, columns),
        "lines": "lines" in meanings,
        "shifts": expected and not meanings_of(sheet, calendars.SHIFTS, columns).isdisjoint(("since", "shifts")),
    }
    return expected if expected and shows[expected] else next((role for role, does in shows.items() if does), None)


def _are_bare_orders(sheet: Sheet, columns: Mapping[str, str]) -> bool:
    return meanings_of(sheet, HEADINGS, columns).isdisjoint(WORK) and not _has_serial_headings(sheet, columns)


def _has_serial_headings(sheet: Sheet, columns: Mapping[str, str]) -> bool:
    """Such as 'M1' and 'M2'."""
    return sum(str(cell)[-1:].isdigit() for cell in heading_of(sheet, HEADINGS, columns) or ()) > 1


def _columns(sheet: Sheet, columns: Mapping[str, str], *meanings: str) -> list[Profile]:
    heading = heading_of(sheet, HEADINGS, columns)
    start = replace(sheet, rows=sheet.rows[:_ROWS_SAMPLED], merges=()).below(lambda cells: cells is heading)
    profiles = profiles_of(start) if start else []
    return [each for each in profiles if each.values and HEADINGS.meaning_of(each.heading, columns) in meanings]


def _keys_in(sheet: Sheet | None) -> set[str]:
    return {
        key_of(cell) for row in (sheet.rows[1:] if sheet else ()) for cell in row.cells[:3] if isinstance(cell, str)
    }
