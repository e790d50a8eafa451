"""Filled examples of the tables of a plant, a shop and a project. Their data is synthetic."""

from datetime import date, datetime
from typing import Any

Tables = dict[str, list[list[Any]]]


def _at(day: int, hour: int, minute: int = 0) -> datetime:
    return datetime(2027, 3, day, hour, minute)


# With a column for every rule.
PLANT: Tables = {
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
SHOP: Tables = {
    "orders": [
        ["order", "product", "quantity", "due", "weight"],
        ["O-501", "Chair", 20, _at(15, 14), 1],
        ["O-502", "Table", 8, _at(15, 15), 2],
        ["O-503", "Shelf", 15, _at(15, 13), 1],
        ["O-504", "Chair", 12, _at(16, 12), 1],
        ["O-505", "Table", 5, _at(16, 14), 3],
        ["O-506", "Shelf", 30, _at(18, 12), 1],
    ],
    "routings": [
        ["product", "step", "work centre", "duration (min)", "time per piece (min)", "notes"],
        ["Chair", 10, "Saws", 15, 6, "The two times add up"],
        ["Chair", 20, "Benches", "", 9, ""],
        ["Chair", 30, "Paint", 20, 4, ""],
        ["Table", 10, "Saws", 15, 12, ""],
        ["Table", 20, "Benches", "", 25, ""],
        ["Table", 30, "Paint", 20, 15, ""],
        ["Shelf", 10, "Saws", 10, 5, ""],
        ["Shelf", 20, "Paint", 20, 5, ""],
    ],
    "machines": [
        ["machine", "work centre", "shifts"],
        ["Saw 1", "Saws", "Mon-Fri 06:00-14:00"],
        ["Saw 2", "Saws", "Mon-Fri 06:00-14:00"],
        ["Bench 1", "Benches", "Mon-Fri 06:00-14:00"],
        ["Bench 2", "Benches", "Mon-Fri 06:00-14:00"],
        ["Booth", "Paint", "Mon-Fri 06:00-16:00"],
    ],
    "holidays": [["date", "name"], [date(2027, 3, 17), "Stocktaking"]],
    "settings": [["setting", "value"], ["start", _at(15, 6)]],
}
PROJECT: Tables = {
    "tasks": [
        ["ID", "name", "outline level", "duration", "predecessors", "resources", "notes"],
        [1, "Groundwork", 1, "", "", "", "A summary is no task"],
        [2, "Dig", 2, "2 days", "", "Digger", ""],
        [3, "Lay drains", 2, "2 days", "2SS+1 day", "Mason", "It starts a day after the digging does"],
        [4, "Pour", 2, "3 days", 2, "Mason[200%]", "It needs both masons"],
        [5, "Walls", 1, "1 week", "1FS+2 days", "Mason", "It follows all of the groundwork"],
        [6, "Roof", 1, "3 days", 5, "Roofer", ""],
        [7, "Path", 1, "12 hours", 1, "Mason, Digger", ""],
        [8, "Handover", 1, 0, "6;7", "", "A milestone"],
    ],
    "resources": [["resource", "capacity"], ["Mason", 2], ["Digger", 1], ["Roofer", 1]],
    "holidays": [["date", "name"], [date(2027, 3, 26), "Good Friday"], [date(2027, 3, 29), "Easter Monday"]],
    "settings": [["setting", "value"], ["start", date(2027, 3, 15)], ["shifts", "Mon-Fri 08:00-12:00, 13:00-17:00"]],
}
