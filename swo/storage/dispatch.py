"""The one path from a file to a model, and back."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from swo import validate
from swo.domains.registry import find_kind
from swo.drawing.page import page_of
from swo.errors import InputError, show, suggest
from swo.files import disk, text
from swo.files.format import Format
from swo.files.record import record_of, with_record
from swo.files.source import FrameSource, Source
from swo.files.tables.sheet import is_table
from swo.machine import collector_paused
from swo.result import Result
from swo.storage.identify import FORMATS, identify

_FOR_FOLDERS = next(each for each in FORMATS if each.files_in and each.extensions)
_FOR_A_SOLUTION_BESIDE = ("dates", "decimal")


def read(path: Any, format: str | None = None, *, encoding: str | None = None, **options: Any) -> Any:
    """Open a problem or a result, plain or compressed. `inspect` tells how it was read.

    Args:
        path: A file, a folder of tables, or one table as a pandas or Polars frame or a list of dicts.
        format: The name of a format. By default the content decides, and then the extension.
        encoding: The code page of a file that is not Unicode.
        **options: For a graph, those of `ColoringProblem`, such as `colors`. For tables, those of `from_tables`,
            where a further table such as `setups` or `routings` may be a file; and `sheets`, which gives sheets roles.
    """
    chosen, reason = None if format is None else _named(format), "the format was named"
    text.check_encoding(encoding)
    options = {option: value for option, value in options.items() if value is not None}
    if is_table(path):
        if chosen and not (chosen.evidence or chosen.files_in or chosen.name == "result-csv"):
            raise InputError(f"a table cannot be read in the format {chosen.name}")
        return _read_from(FrameSource(path), chosen, reason, options)
    path = disk.as_path(path)
    with disk.blaming(path):
        is_folder = path.is_dir()
    if is_folder:
        (_, path), *further = files_in(path).items()
        options = dict(further) | options
        if further and not (chosen and chosen.files_in):
            chosen, reason = _FOR_FOLDERS, "it is a folder of tables"
    return _read_from(Source.open(path, encoding), chosen, reason, options)


def read_solution(path: Any, **options: Any) -> Any:
    """A result or a bare solution, from a file or a frame."""
    solution = read(path, "result-csv" if is_table(path) else None, **options)
    if find_kind(solution):
        raise InputError(f"{path}: this is a problem; expected a result, as --output writes it")
    return solution


@collector_paused()
def _read_from(source: Source, chosen: Format | None, reason: str, options: dict[str, Any]) -> Any:
    with disk.blaming(source.path):
        chosen, reason = (chosen, reason) if chosen else identify(source, options)
        found = None if chosen.options is None else _read_plainly(source, chosen, options)
    found = chosen.read(source, **options) if found is None else found
    record = replace(record_of(found) or source.record, format=chosen.name, reason=reason)
    return with_record(found, record) if find_kind(found) else found


def _read_plainly(source: Source, chosen: Format, options: dict[str, Any]) -> Any:
    """In a format that lists the options that it takes. Any problem that has an objective may be given another."""
    own = {option: options[option] for option in chosen.options or () if option in options}
    for option in options.keys() - {*own, *_FOR_A_SOLUTION_BESIDE, "objective"}:
        raise InputError(f"{option} does not apply to a file in the format {chosen.name}")
    found = chosen.read(source, **own)
    if "objective" not in options or not (kind := find_kind(found)):
        return found
    if not kind.with_objective:
        raise InputError(f"--objective does not apply to a {kind.name} problem")
    return kind.with_objective(found, options["objective"])


def write(item: Any, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Save a result or a problem, in the format that the extension or `format` names.

    An earlier file is replaced in one step, or not at all.
    """
    path = disk.as_path(path)
    chosen = writer_for(type(item), path, format)
    assert chosen.write
    with disk.blaming(path):
        disk.write_bytes(path, chosen.write(item))


def write_report(problem: Any, result: Result, path: str | os.PathLike[str], title: str = "swo report") -> None:
    """Save a schedule or a colouring as a page that opens in any browser, without a network."""
    if not isinstance(result, Result):
        validate.refuse("the result", result, "a swo.Result")
    kind = find_kind(problem)
    if not kind or not kind.report:
        validate.refuse("the problem", problem, "a SchedulingProblem, a ProjectProblem or a ColoringProblem")
    page = page_of(title, kind.report(problem, result))
    with disk.blaming(disk.as_path(path)):
        disk.write_bytes(Path(path), page)


def files_in(folder: Path) -> dict[str, Path]:
    """The main one first, and then one for each option. A table that is alone there may have any name."""
    assert _FOR_FOLDERS.files_in
    with disk.blaming(folder):
        tables = [path for path in folder.iterdir() if disk.uncompressed_name(path).endswith((".csv", ".tsv"))]
        return {"": tables[0]} if len(tables) == 1 else _FOR_FOLDERS.files_in(folder)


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


def _by_extension(path: Path, formats: tuple[Format, ...], trouble: str) -> Format:
    name = disk.uncompressed_name(path)
    for each in formats:
        if name.endswith(each.extensions):
            return each
    known = dict.fromkeys(extension for each in formats for extension in each.extensions)
    raise InputError(f"{trouble}; name a format, or use one of {', '.join(known)}")
