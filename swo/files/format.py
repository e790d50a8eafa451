"""What each file format provides."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import UnionType
from typing import Any

from swo.errors import InputError, show
from swo.files.questions import Offer
from swo.files.source import Source
from swo.files.tables.options import TableOptions
from swo.files.workbooks.writer import Tab
from swo.result import Result


def check_header(document: dict[str, Any], name: str, newest: int) -> None:
    """Our own JSON formats name themselves and their version."""
    if document.get("format", name) != name:
        raise InputError(f"format is {show(document['format'])}; expected {name!r}")
    version = document.get("version", newest)
    if type(version) is not int or version < 1:
        raise InputError(f"version is {show(version)}; expected a whole number from 1")
    if version > newest:
        raise InputError(f"this is {name} version {version}, and this swo reads up to {newest}: upgrade swo")


@dataclass(frozen=True, kw_only=True)
class Format:
    name: str
    extensions: tuple[str, ...] = ()
    holds: type
    read: Callable[..., Any]  # from a Source, and the options
    options: Collection[str] | None = ()  # None if `read` checks them itself, and names the files in its errors
    recognizes: Callable[[Source], bool] = lambda source: False
    is_signed: bool = False  # `recognizes` finds a mark of the format's own, and so comes before any guess
    # For tables, which have no marks: what in the headings and the cells shows this format, under the options.
    evidence: Callable[[Source, Mapping[str, Any]], str | None] | None = None
    guess: Callable[[Source, Mapping[str, Any]], list[Offer]] | None = None  # what to offer, where none has any
    implied_by: Collection[str] = ()  # options that choose it, where the content shows no format
    has_priority: bool = False  # its `evidence` is so telling that it is weighed first
    files_in: Callable[[Path], dict[str, Path]] | None = None  # a folder's main file, and then one for each option
    write: Callable[[Any], bytes] | None = None


@dataclass(frozen=True, kw_only=True)
class SolutionFormats:
    """How a domain's solutions stand in the result file, and in a table."""

    holds: type | UnionType
    to_json: Callable[[Any], str]
    version: Callable[[Any], int] = lambda solution: 1  # the oldest of the result file that can hold it
    is_json: Callable[[Any], bool]
    from_json: Callable[[Any, str | None], Any]  # the name of its kind, if the file gives one, comes second
    moment: Callable[[str, Any], Any] = lambda place, given: given  # reads one of its times from JSON
    sheet: str
    to_rows: Callable[[Result], Iterable[Iterable[Any]]]
    to_tabs: Callable[[Result], Iterable[Tab]] | None = None  # a workbook's sheets, if it has more than those rows
    to_columns: Callable[[Result], dict[str, list[Any]]]  # for a frame, in which values keep their types
    picture: Callable[[Result], str | None] = lambda result: None  # HTML for a notebook
    is_table: Callable[[Source], bool]
    from_table: Callable[[Source, TableOptions], Any]
