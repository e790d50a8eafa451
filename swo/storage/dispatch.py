"""The one path from a file to a model, and back."""

import os
from pathlib import Path
from typing import Any

from swo import validate
from swo.domains.registry import KINDS, find_kind
from swo.drawing.page import page_of
from swo.errors import InputError, show, suggest
from swo.files import disk, text
from swo.files.format import Format
from swo.files.source import Source
from swo.result import Result
from swo.storage import result_json, result_table

_OF_PROBLEMS = [each for kind in KINDS for each in kind.formats]
# Where several formats recognise the content or claim the extension, the first wins.
FORMATS = (
    result_json.FORMAT,
    *(each for each in _OF_PROBLEMS if each.is_signed),
    *result_table.FORMATS,
    *(each for each in _OF_PROBLEMS if not each.is_signed),
)
_READ_BY_EXTENSION = tuple(each for each in FORMATS if each not in result_table.FORMATS)
_FOR_FOLDERS = next(each for each in _READ_BY_EXTENSION if each.files_in and each.extensions)
_FOR_A_SOLUTION_BESIDE = ("dates", "decimal")


def read(
    path: str | os.PathLike[str], format: str | None = None, *, encoding: str | None = None, **options: Any
) -> Any:
    """Open a problem or a result, plain or compressed.

    Args:
        path: A file, or a folder of tables.
        format: The name of a format. By default the content decides, and then the extension.
        encoding: The code page of a file that is not Unicode.
        **options: For a graph, those of `ColoringProblem`, such as `colors`. For tables, those of `from_tables`,
            and `setups`, `lines`, `resources` and `settings`, which name further files.
    """
    path, chosen = disk.as_path(path), None if format is None else _named(format)
    text.check_encoding(encoding)
    options = {option: value for option, value in options.items() if value is not None}
    with disk.blaming(path):
        is_folder = path.is_dir()
    if is_folder:
        chosen = chosen if chosen and chosen.files_in else _FOR_FOLDERS
        (_, path), *further = files_in(path).items()
        options = dict(further) | options
    source = Source.open(path, encoding)
    with disk.blaming(path):
        chosen = (
            chosen
            or next((each for each in FORMATS if each.recognizes(source)), None)
            or next((each for each in FORMATS if not options.keys().isdisjoint(each.implied_by)), None)
            or _by_extension(path, _READ_BY_EXTENSION, "cannot tell the file's format")
        )
        if chosen.options is not None:
            for option in options.keys() - {*chosen.options, *_FOR_A_SOLUTION_BESIDE}:
                raise InputError(f"{option} does not apply to a file in the format {chosen.name}")
            return chosen.read(source, **{option: options[option] for option in chosen.options if option in options})
    return chosen.read(source, **options)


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
    assert _FOR_FOLDERS.files_in
    with disk.blaming(folder):
        return _FOR_FOLDERS.files_in(folder)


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
