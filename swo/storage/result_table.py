"""A result as CSV or as a workbook, with a row for each element of its solution."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from swo.errors import InputError
from swo.files import delimited
from swo.files.format import Format
from swo.files.source import Source
from swo.files.tables.options import OPTIONS, TableOptions
from swo.files.workbooks import book
from swo.result import Result
from swo.storage.result_json import SOLUTIONS, formats_of


def _read(source: Source, **options: Any) -> Any:
    formats = next((each for each in SOLUTIONS if each.is_table(source)), SOLUTIONS[0])
    return formats.from_table(source, TableOptions(**options))


def _table(result: Result) -> tuple[str, Iterable[Iterable[Any]]]:
    if formats := formats_of(result.solution):
        return formats.sheet, formats.to_rows(result)
    raise InputError("only a schedule or a colouring can be written as a table; use .json")


_format = partial(Format, holds=Result, read=_read, options=OPTIONS)
WORKBOOK = _format(name="result-xlsx", extensions=(".xlsx",), write=lambda result: book.to_xlsx(dict([_table(result)])))
FORMATS = (
    _format(
        name="result-csv",
        extensions=(".csv",),
        recognizes=lambda source: any(each.is_table(source) for each in SOLUTIONS),
        write=lambda result: delimited.to_csv(_table(result)[1], ","),
    ),
    _format(name="result-tsv", extensions=(".tsv",), write=lambda result: delimited.to_csv(_table(result)[1], "\t")),
    WORKBOOK,
)
