"""A filled example of a plant's tables, with a column for every rule. Its data is synthetic."""

from datetime import date, datetime
from pathlib import Path
from typing import Any

from swo.errors import InputError
from swo.files import delimited, disk
from swo.files.workbooks import book


def _at(day: int, hour: int, minute: int = 0) -> datetime:
    return datetime(2027, 3, day, hour, minute)


_TABLES: dict[str, list[list[Any]]] = {
    "tasks": [
        [
            *("task", "family", "release", "due", "weight", "Mixer 1", "Mixer 2", "deadline", "reject_cost"),
            *("resumable", "fixed_line", "fixed_start", "cost Mixer 2", "notes"),
        ],
        ["P-101", "White", _at(15, 6), _at(15, 9), 2, 120, 150, "", "", "", "", "", "", "Durations are minutes"],
        ["P-102", "White", _at(15, 6), _at(15, 11), 1, "1:30", "2 h", "", "", "", "", "", 20, "Mixer 2 costs 20 more"],
        ["P-103", "Red", _at(15, 7), _at(15, 10), 3, "", 140, "", "", "", "", "", "", "Mixer 1 cannot make it"],
        ["P-104", "Red", _at(15, 6), _at(15, 12), 1, 100, 110, _at(15, 18), "", "", "", "", "", "Never after 18:00"],
        ["P-105", "Black", _at(15, 8), _at(15, 14), 1, 200, 180, "", 500, "", "", "", "", "May be left out, at 500"],
        ["P-106", "Black", _at(15, 9), _at(16, 10), 1, 480, 520, "", "", "yes", "", "", "", "May pause overnight"],
        ["P-107", "White", _at(15, 6), _at(15, 15), 1, 60, 60, "", "", "", "Mixer 1", _at(15, 13), "", "Fixed"],
        ["P-108", "Red", _at(15, 10), _at(15, 13), 2, 90, 80, "", "", "", "", "", "", ""],
    ],
    "setups": [
        ["from", "to", "time", "line", "notes"],
        ["White", "Red", 10, "", "A pair that is not listed takes no time"],
        ["White", "Black", 15, "", "Rows with a line replace all the others on that line"],
        ["Red", "White", 45, "", "A column named cost is charged in place of the time"],
        ["Red", "Black", 10, "", ""],
        ["Black", "White", "forbidden", "", ""],
        ["Black", "Red", 40, "", ""],
    ],
    "lines": [
        ["line", "available", "initial_family", "shifts", "break_start", "break_end"],
        ["Mixer 1", "", "White", "Mon-Fri 06:00-18:00", _at(15, 12), _at(15, 12, 30)],
        ["Mixer 2", _at(15, 6, 30), "", "Mon-Fri 06:00-22:00; Sat 06:00-14:00", _at(15, 12, 30), _at(15, 13)],
        ["Mixer 2", "", "", "", date(2027, 3, 17), _at(17, 14)],
    ],
    "settings": [
        ["setting", "value", "notes"],
        ["tardiness", 1, "The cost of a minute late, times the task's weight"],
        ["setup", 1, "The cost of a minute of setup"],
        ["makespan", 0, "The cost of each minute until the last task ends"],
        ["late_tasks", 0, "The cost of being late at all, times the task's weight"],
        ["flow_time", 0, "The cost of a minute from release to end, times the task's weight"],
        ["setup_before_release", "yes", "Whether a line may be set up for a task that is not yet released"],
        ["timezone", "", "Such as Europe/Berlin, so that clock changes count"],
        ["start", "", "When the lines are free; by default, at the earliest release"],
    ],
}


def write_template(path: Path) -> list[Path]:
    """A workbook if the name ends in .xlsx; otherwise a folder of CSV files. Nothing is overwritten."""
    is_workbook = path.suffix.lower() == ".xlsx"
    if not is_workbook and path.suffix.lower() in (*book.EXTENSIONS, ".csv", ".tsv", ".json"):
        raise InputError(f"{path}: expected a name that ends in .xlsx or, for CSV files, a folder")
    if is_workbook:
        contents = {path: book.to_xlsx(_TABLES)}
    else:
        contents = {path / f"{name}.csv": delimited.to_csv(rows) for name, rows in _TABLES.items()}
    for target in filter(Path.exists, contents):
        raise InputError(f"{target}: the file exists already; choose another name")
    for target, content in contents.items():
        with disk.blaming(target):
            target.parent.mkdir(parents=True, exist_ok=True)
            disk.write_bytes(target, content)
    return list(contents)
