"""A result as CSV or as a workbook: a row for each task of a schedule, or for each vertex of a colouring."""

from collections.abc import Iterable
from typing import Any

from swo.domains.coloring.formats import solution_table
from swo.domains.coloring.model.solution import Coloring
from swo.domains.scheduling.formats import solution_table
from swo.domains.scheduling.model.project_schedule import ProjectSchedule
from swo.domains.scheduling.model.schedule import Schedule
from swo.errors import InputError
from swo.files import delimited
from swo.files.format import Format
from swo.files.source import Source
from swo.files.tables.options import TableOptions
from swo.files.workbooks import book
from swo.result import Result


def read(source: Source, **options: Any) -> Schedule | ProjectSchedule | Coloring:
    if solution_table.recognizes(source):
        return solution_table.read(source)
    return solution_table.read(source, TableOptions(**options))


def _recognizes(source: Source) -> bool:
    return solution_table.recognizes(source) or solution_table.recognizes(source)


def _table(result: Result) -> tuple[str, Iterable[Iterable[Any]]]:
    if isinstance(result.solution, Schedule):
        return solution_table.SHEET, solution_table.rows_of(result.solution)
    if isinstance(result.solution, ProjectSchedule):
        return solution_table.SHEET, solution_table.project_rows_of(result.solution)
    if isinstance(result.solution, Coloring):
        return solution_table.SHEET, solution_table.rows_of(result.solution)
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
    write=lambda result: book.to_xlsx(dict([_table(result)])),
)
