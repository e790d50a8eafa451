"""What was read, and why it was read so."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

from swo.domains.registry import find_kind
from swo.errors import InputError, warn
from swo.files.record import IGNORE, Record, record_of
from swo.storage.dispatch import read

_NAMES_SHOWN = 20
_IGNORED_SHOWN = 5


@dataclass(frozen=True, kw_only=True)
class Inspection:
    """What `inspect` found. Printing it gives the account that `swo inspect` prints.

    Attributes:
        problem: The kind of problem, as a `Result` names it.
        format: The name of the format, and `reason` is what showed it.
        layout: What a row of the table is. It is empty for a format that leaves no choice.
        size: Its counts, in words.
        unit: The one in which the tables count time, unless that is minutes or they name none.
        facts: Its `counts` and, where they apply, its `lines`, `resources`, `calendar` and `objective`.
        columns: `{heading: meaning}`, over all its tables.
        tables: Each file or sheet, with its `name`, its `role` and its own `columns`.
        notes: What else was inferred.
    """

    __module__ = "swo"

    problem: str
    format: str
    reason: str
    layout: str
    size: str
    unit: str | None
    facts: dict[str, Any]
    columns: dict[str, str]
    tables: list[dict[str, Any]] = field(repr=False)
    notes: list[str]

    def __str__(self) -> str:
        lines = [f"a {self.problem} problem: {self.size}", f"format: {self.format}, since {self.reason}"]
        facts = {"layout": self.layout, "unit": self.unit} | self.facts
        lines += [f"{name}: {_in_words(value)}" for name, value in facts.items() if value and name != "counts"]
        lines += [f"note: {note}" for note in self.notes]
        for table in self.tables:
            lines.append(f"{table['name']}: {'ignored' if table['role'] == IGNORE else table['role']}")
            lines += _columns_in_words(table["columns"])
        return "\n".join(lines)


def inspect(source: Any, format: str | None = None, **options: Any) -> Inspection:
    """Say what a file, a folder or a frame holds, and what became of each column and sheet. Nothing is solved.

    Args:
        source: What `read` takes, with the same options, or a problem that has been read already.
    """
    problem = source if find_kind(source) else read(source, format, **options)
    if not (kind := find_kind(problem)):
        raise InputError(f"{source}: this is a result; expected a graph, a plant or a project")
    for doubt in kind.doubts(problem):
        warn(doubt)
    record = record_of(problem) or Record("none", "it was stated in code")
    columns: dict[str, str] = {}
    for heading, meaning in (item for table in _main_first(record) for item in table.columns.items()):
        columns[heading] = meaning if columns.get(heading, IGNORE) == IGNORE else columns[heading]
    return Inspection(
        problem=kind.name,
        format=record.format,
        reason=record.reason,
        layout=record.layout,
        size=kind.describe_size(problem),
        unit=record.unit.name if record.unit else None,
        facts=kind.facts(problem),
        columns=columns,
        tables=list(map(asdict, _main_first(record))),
        notes=list(record.notes),
    )


def in_brief(problem: Any) -> list[str]:
    """A line on how its tables were read, or none."""
    record = record_of(problem)
    if not record or not record.layout:
        return []
    ignored = [table.name for table in record.tables if table.role == IGNORE]
    for table in _main_first(record)[:1]:
        ignored += [repr(heading) for heading, meaning in table.columns.items() if meaning == IGNORE]
    parts = [f"read as {record.layout}", *([f"times in {record.unit.name}"] if record.unit else []), *record.notes]
    return ["; ".join(parts + [f"ignored {_in_words(ignored, _IGNORED_SHOWN)}"] * bool(ignored))]


def _main_first(record: Record) -> list[Any]:
    return sorted(record.tables, key=lambda table: table.role != "tasks")


def _columns_in_words(columns: dict[str, str]) -> Iterator[str]:
    """A long run of one meaning, as the lines of a wide table are, takes one line."""
    by_meaning: dict[str, list[str]] = {}
    for heading, meaning in columns.items():
        by_meaning.setdefault(meaning, []).append(heading)
    return (f"  {_in_words(headings)}: {meaning}" for meaning, headings in by_meaning.items())


def _in_words(value: Any, most: int = _NAMES_SHOWN) -> str:
    if isinstance(value, dict):
        value = [f"{name} {_in_words(each)}" for name, each in value.items()]
    if not isinstance(value, list):
        return str(value)
    return ", ".join(map(_in_words, value[:most])) + f" and {len(value) - most:,} more" * (len(value) > most)
