"""The one path from a file to a model, and back."""

import inspect
import os
from collections.abc import Collection
from pathlib import Path
from typing import Any

from swo.domains.coloring.formats import dimacs, edge_list, enrolments, matrix_market, metis
from swo.domains.coloring.model.problem import ColoringProblem
from swo.domains.scheduling.formats import masclib, project_json, psplib, scheduling_json, vallada, wtsds
from swo.domains.scheduling.formats.tables import arguments as tables
from swo.domains.scheduling.formats.tables import sheets
from swo.errors import InputError, show, suggest
from swo.files import disk, text
from swo.files.format import Format
from swo.files.source import Source
from swo.files.tables.options import OPTIONS
from swo.storage import result_json, result_table

# Where several formats recognise the content or claim the extension, the first wins.
FORMATS = (
    result_json.FORMAT,
    project_json.FORMAT,
    scheduling_json.FORMAT,
    dimacs.BINARY,
    psplib.SINGLE_MODE,
    psplib.PATTERSON,
    wtsds.FORMAT,
    masclib.FORMAT,
    vallada.FORMAT,
    result_table.CSV,
    sheets.FORMAT,
    sheets.PROJECT,
    dimacs.TEXT,
    matrix_market.FORMAT,
    edge_list.PLAIN,
    metis.FORMAT,
    edge_list.COUNTED,
    enrolments.FORMAT,
    result_table.TSV,
    result_table.WORKBOOK,
)
_READ_BY_EXTENSION = tuple(each for each in FORMATS if each.read is not result_table.read)


def read(
    path: str | os.PathLike[str], format: str | None = None, *, encoding: str | None = None, **options: Any
) -> Any:
    """Open a problem or a result, plain or compressed. The format comes from the content, then the extension.

    For a graph, `options` are those of ColoringProblem, such as `colors`. For tables they are those of
    from_tables, and `setups`, `lines`, `resources` and `settings` name further files; `path` may then be a folder
    of them all. `encoding` names the code page of a file that is not Unicode.
    """
    path, named = disk.as_path(path), None if format is None else _named(format)
    text.check_encoding(encoding)
    options = {option: value for option, value in options.items() if value is not None}
    if path.is_dir():
        options = tables_in(path) | options
        path, named = options.pop("tasks"), named if named is sheets.PROJECT else sheets.FORMAT
    source = Source.open(path, encoding)
    beside = {
        table: Source.open(disk.as_path(options.pop(table)), encoding)
        for table in sheets.TABLES[1:]
        if table in options
    }
    with disk.blaming(path):
        chosen = named or _recognized(source)
        if not chosen and (beside or options.keys() & {"columns", *tables.SETTINGS}):
            chosen = sheets.FORMAT
        chosen = chosen or _by_extension(path, _READ_BY_EXTENSION, "cannot tell the file's format")
        if chosen not in (sheets.FORMAT, sheets.PROJECT):
            return _read(chosen, source, options | dict.fromkeys(beside))
    return sheets.read(source, beside, options, is_project=chosen is sheets.PROJECT)


def _read(chosen: Format, source: Source, options: dict[str, Any]) -> Any:
    if chosen.read is result_table.read:
        return result_table.read(source, **_only(OPTIONS, options, chosen))
    # These may have been meant for a schedule that is read beside this file.
    options = {option: value for option, value in options.items() if option not in ("dates", "decimal")}
    if chosen.holds is ColoringProblem:
        return ColoringProblem(
            chosen.read(source), **_only(inspect.signature(ColoringProblem).parameters, options, chosen)
        )
    return chosen.read(source, **_only((), options, chosen))


def _only(known: Collection[str], options: dict[str, Any], chosen: Format) -> dict[str, Any]:
    for option in options.keys() - known:
        raise InputError(f"{option} does not apply to a file in the format {chosen.name}")
    return options


def tables_in(folder: Path) -> dict[str, Path]:
    found: dict[str, Path] = {}
    with disk.blaming(folder):
        for path in sorted(folder.iterdir()):
            stem, _, extension = disk.uncompressed_name(path).rpartition(".")
            table = sheets.table_named(stem) if extension in ("csv", "tsv") else None
            if table and found.setdefault(table, path) != path:
                raise InputError(f"{found[table].name} and {path.name} could both be the {table}")
        if "tasks" not in found:
            raise InputError("it is a folder, and has no tasks.csv")
    return found


def write(item: Any, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Save a result or a problem. An earlier file is replaced in one step, or not at all."""
    path = disk.as_path(path)
    chosen = writer_for(type(item), path, format)
    assert chosen.write
    with disk.blaming(path):
        disk.write_bytes(path, chosen.write(item))


def writer_for(item_type: type, path: Path, format: str | None = None) -> Format:
    able = tuple(each for each in FORMATS if each.write and issubclass(item_type, each.holds))
    if not able:
        raise InputError(f"cannot write a {item_type.__name__}; expected a Result or a problem")
    if format is None:
        with disk.blaming(path):
            return _by_extension(path, able, f"cannot write a {item_type.__name__} under this extension")
    if _named(format) not in able:
        raise InputError(f"cannot write a {item_type.__name__} as {format}")
    return _named(format)


def _named(name: str) -> Format:
    for each in FORMATS:
        if each.name == name:
            return each
    raise InputError(f"unknown format {show(name)}; {suggest(name, (each.name for each in FORMATS))}")


def _recognized(source: Source) -> Format | None:
    return next((each for each in FORMATS if each.recognizes(source)), None)


def _by_extension(path: Path, formats: tuple[Format, ...], trouble: str) -> Format:
    name = disk.uncompressed_name(path)
    for each in formats:
        if name.endswith(each.extensions):
            return each
    known = dict.fromkeys(extension for each in formats for extension in each.extensions)
    raise InputError(f"{trouble}; name a format, or use one of {', '.join(known)}")
