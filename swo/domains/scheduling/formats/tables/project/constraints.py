"""The dates that bind a project's tasks, in columns of their own or as a project tool's constraints."""

from swo.domains.scheduling.formats.tables import fields
from swo.domains.scheduling.formats.tables.project.outline import Outline
from swo.domains.scheduling.formats.tables.project.task_table import ProjectTable
from swo.errors import counted, show, warn
from swo.files.tables.reading import Reading
from swo.files.tables.sheet import key_of

_FIELD_OF = {
    **dict.fromkeys(["startnoearlierthan", "snet"], "release"),
    **dict.fromkeys(["finishnolaterthan", "fnlt"], "deadline"),
    **dict.fromkeys(["muststarton", "mso"], "fixed_start"),
}
_UNCONSTRAINED = ("assoonaspossible", "asap", "none")


def read(reading: Reading, table: ProjectTable, tree: Outline) -> fields.Fields:
    """A summary's dates hold for all beneath it."""
    cells, known = table.cells, table.known
    found = fields.read(reading, cells, known)
    found["fixed_start"] = reading.beginnings(cells, known.get("fixed_start"))
    if "constraint_type" in known:
        _add_constraints(reading, table, found)
    found |= {field: tree.inherited(found[field]) for field in ("release", "due", "deadline")}
    found["fixed"] = [None if start is None else {"start": start} for start in found.pop("fixed_start")]
    return found


def _add_constraints(reading: Reading, table: ProjectTable, found: fields.Fields) -> None:
    cells, column = table.cells, table.known["constraint_type"]
    days, lost = reading.moments(cells, table.known.get("constraint_date")), []
    for row, word in enumerate(cells.read(column, cells.label)):
        if days[row] and (field := _FIELD_OF.get(key_of(word))):
            found[field][row] = days[row]
        elif word and key_of(word) not in _UNCONSTRAINED:
            lost.append((row, word))
    for row, word in lost[:1]:
        warn(f"{cells.place(row, column)}: {counted(len(lost), 'constraint')} such as {show(word)} cannot be kept")
