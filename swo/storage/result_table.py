"""A result as CSV or as a workbook, with a row for each element of its solution."""

from functools import partial
from typing import Any

from swo.errors import InputError
from swo.files import delimited
from swo.files.format import Format, SolutionFormats
from swo.files.source import Source
from swo.files.tables.options import OPTIONS, TableOptions
from swo.files.workbooks import writer
from swo.result import Result
from swo.storage.result_json import SOLUTIONS, formats_of


def _read(source: Source, **options: Any) -> Any:
    formats = next((each for each in SOLUTIONS if each.is_table(source)), SOLUTIONS[0])
    return formats.from_table(source, TableOptions(**options))


def _formats(result: Result) -> SolutionFormats:
    if formats := formats_of(result.solution):
        return formats
    raise InputError("only a schedule or a colouring can be written as a table; use .json")


def _workbook(result: Result) -> bytes:
    formats = _formats(result)
    return writer.workbook_of(
        formats.to_tabs(result) if formats.to_tabs else [writer.Tab(formats.sheet, formats.to_rows(result))]
    )


_format = partial(Format, holds=Result, read=_read, options=OPTIONS)
WORKBOOK = _format(name="result-xlsx", extensions=(".xlsx",), write=_workbook)
FORMATS = (
    _format(
        name="result-csv",
        extensions=(".csv",),
        recognizes=lambda source: any(each.is_table(source) for each in SOLUTIONS),
        write=lambda result: delimited.to_csv(_formats(result).to_rows(result), ","),
    ),
    _format(
        name="result-tsv",
        extensions=(".tsv",),
        write=lambda result: delimited.to_csv(_formats(result).to_rows(result), "\t"),
    ),
    WORKBOOK,
)
