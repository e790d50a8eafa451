"""ILOG's MaScLib, for one machine: family setups, time windows and optional jobs."""

from collections import defaultdict
from typing import NamedTuple

from swo import validate
from swo.domains.scheduling.model.instance import DEFAULT_OBJECTIVE
from swo.domains.scheduling.model.lines import Line
from swo.domains.scheduling.model.problems import SchedulingProblem
from swo.domains.scheduling.model.tasks import Task
from swo.errors import InputError, show, warn
from swo.files.format import Format
from swo.files.source import Source

_LINE = "M"
FLAGS = {
    "--earliness": {"action": "store_const", "const": True, "help": "charge the earliness costs of a MaScLib file"}
}


class _Record(NamedTuple):
    line: int
    cells: dict[str, str]

    def text(self, column: str) -> str:
        if not self.cells.get(column):
            raise InputError(f"line {self.line}: {column} is missing")
        return self.cells[column]

    def number(self, column: str, default: float | None = None) -> float:
        if default is not None and not self.cells.get(column):
            return default
        try:
            value: object = float(self.text(column))
        except ValueError:
            value = self.text(column)
        return validate.number(f"line {self.line}: {column}", value)


def _read(source: Source, earliness: bool | None = None) -> SchedulingProblem:
    is_charged = earliness is not None and validate.flag("earliness", earliness)
    sections = _sections(source)
    if len(sections["RESOURCE"]) != 1:
        raise InputError(f"the file has {len(sections['RESOURCE'])} RESOURCE rows; only one machine is supported")
    machine = sections["RESOURCE"][0]
    if machine.number("CAPACITY", 1) != 1:
        raise InputError(f"line {machine.line}: only a CAPACITY of 1 is supported")
    activities, dues, modes = (_by_activity(sections[name], name) for name in ("ACTIVITY", "DUE_DATE", "MODE"))
    if not modes or modes.keys() != activities.keys() or not dues.keys() <= modes.keys():
        raise InputError("expected one MODE for each ACTIVITY, and no other ids; is the file cut short?")
    if earliness is None and any(due.number("EARLINESS_VARIABLE_COST", 0) for due in dues.values()):
        advice = "to charge them, give --earliness (in Python, earliness=True)"
        warn(f"the file has earliness costs, which were left out; {advice}")
    times: dict[str, dict[str, float | None]] = defaultdict(dict)
    costs: dict[str, dict[str, float | None]] = defaultdict(dict)
    for row in sections["SETUP_MATRIX"]:
        times[row.text("FROM_STATE")][row.text("TO_STATE")] = row.number("SETUP_TIME")
        costs[row.text("FROM_STATE")][row.text("TO_STATE")] = row.number("SETUP_COST")
    state = machine.cells.get("INITIAL_SETUP_STATE") or None
    line = Line(_LINE, available=machine.number("START_MIN", 0), initial_family=state)
    tasks = [_task(name, activity, modes[name], dues.get(name), is_charged) for name, activity in activities.items()]
    objective = DEFAULT_OBJECTIVE | {"earliness": int(is_charged)}
    return SchedulingProblem([line], tasks, times, setup_costs=costs, objective=objective)


def _task(name: str, activity: _Record, mode: _Record, due: _Record | None, has_earliness: bool) -> Task:
    if due and due.cells.get("TYPE", "End") != "End":
        raise InputError(f"line {due.line}: TYPE is {show(due.cells['TYPE'])}; only 'End' is supported")
    if due and has_earliness and due.number("EARLINESS_FIXED_COST", 0):
        raise InputError(f"line {due.line}: EARLINESS_FIXED_COST is not supported")
    is_optional = activity.cells.get("PERFORMED_STATUS") != "Performed"
    return Task(
        name,
        duration=mode.number("PROCESSING_TIME"),
        family=activity.cells.get("SETUP_STATE") or None,
        release=mode.number("START_MIN"),
        deadline=mode.number("END_MAX"),
        due=due.number("DUE_TIME") if due else None,
        weight=due.number("TARDINESS_VARIABLE_COST") if due else 1,
        early_weight=due.number("EARLINESS_VARIABLE_COST", 0) if due and has_earliness else None,
        costs={_LINE: mode.number("MODE_COST")},
        reject_cost=mode.number("UNPERFORMED_COST") if is_optional else None,
    )


def _sections(source: Source) -> dict[str, list[_Record]]:
    columns: dict[str, list[str]] = {}
    sections: dict[str, list[_Record]] = defaultdict(list)
    for line, (head, *cells) in source.rows():
        name, _, role = head.partition("|")
        if role == "NAMES":
            columns[name] = cells
        elif not role and name in columns:
            sections[name].append(_Record(line, dict(zip(columns[name], cells, strict=False))))
        elif not role and not name.startswith("ILOG_"):
            raise InputError(f"line {line}: no {show(name + '|NAMES')} comes before this row")
    return sections


def _by_activity(records: list[_Record], section: str) -> dict[str, _Record]:
    found: dict[str, _Record] = {}
    for record in records:
        if found.setdefault(record.text("ACTIVITY_ID"), record) is not record:
            raise InputError(f"line {record.line}: a second {section} for activity {record.text('ACTIVITY_ID')}")
    return found


FORMAT = Format(
    name="masclib",
    is_signed=True,
    holds=SchedulingProblem,
    recognizes=lambda source: b"ILOG_CSV_FORMAT" in b"".join(source.first_words[:1]),
    read=_read,
    options=("earliness",),
)
