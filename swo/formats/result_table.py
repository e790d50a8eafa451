"""A result as CSV or as a workbook: a row for each task of a schedule, or for each vertex of a colouring."""

from collections.abc import Iterable
from typing import Any

from swo.domains.coloring.solution import Coloring
from swo.domains.projects.solution import ProjectSchedule
from swo.domains.scheduling.solution import Schedule
from swo.errors import InputError
from swo.formats import coloring_table, delimited, schedule_table, workbook
from swo.formats.format import Format
from swo.formats.source import Source
from swo.result import Result
from swo.tables.options import TableOptions


def read(source: Source, **options: Any) -> Schedule | ProjectSchedule | Coloring:
    if coloring_table.recognizes(source):
        return coloring_table.read(source)
    return schedule_table.read(source, TableOptions(**options))


def _recognizes(source: Source) -> bool:
    return coloring_table.recognizes(source) or schedule_table.recognizes(source)


def _table(result: Result) -> tuple[str, Iterable[Iterable[Any]]]:
    if isinstance(result.solution, Schedule):
        return schedule_table.SHEET, schedule_table.rows_of(result.solution)
    if isinstance(result.solution, ProjectSchedule):
        return schedule_table.SHEET, schedule_table.project_rows_of(result.solution)
    if isinstance(result.solution, Coloring):
        return coloring_table.SHEET, coloring_table.rows_of(result.solution)
    raise InputError("only a schedule or a colouring can be written as a table; use .json")


CSV, TSV = (
    Format(
        name=f"result-{extension}",
        extensions=(f".{extension}",),
        holds=Result,
        recognizes=_recognizes,
        read=read,
        write=lambda result, delimiter=delimiter: delimited.to_csv(_table(result)[1], delimiter),  # type: ignore[misc]
    )
    for extension, delimiter in (("csv", ","), ("tsv", "\t"))
)
WORKBOOK = Format(
    name="result-xlsx",
    extensions=(".xlsx",),
    holds=Result,
    read=read,
    write=lambda result: workbook.to_xlsx(dict([_table(result)])),
)
