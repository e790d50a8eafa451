"""The one path from a file to a model, and back."""

import os
from pathlib import Path
from typing import Any

from swo import expect
from swo.domains.coloring.model import ColoringProblem
from swo.errors import InputError, show, suggest
from swo.formats import (
    coloring_csv,
    dimacs,
    edge_list,
    enrolments,
    files,
    masclib,
    matrix_market,
    metis,
    result_json,
    scheduling_json,
    vallada,
    wtsds,
)
from swo.formats.format import Format, Source

# Where several formats recognise the content or claim the extension, the first wins.
FORMATS = (
    result_json.FORMAT,
    scheduling_json.FORMAT,
    dimacs.BINARY,
    wtsds.FORMAT,
    masclib.FORMAT,
    vallada.FORMAT,
    dimacs.TEXT,
    matrix_market.FORMAT,
    edge_list.PLAIN,
    metis.FORMAT,
    edge_list.COUNTED,
    enrolments.FORMAT,
    coloring_csv.FORMAT,
)


def read(path: str | os.PathLike[str], format: str | None = None, **options: Any) -> Any:
    """Open a problem or a result, plain or compressed. The format comes from the content, then the extension.

    `options` are those of ColoringProblem, such as `colors`, and apply to graph files.
    """
    path = _as_path(path)
    named = None if format is None else _named(format)
    with files.blaming(path):
        source = Source(files.uncompressed_name(path), files.read_bytes(path))
        chosen = named or _recognized(source) or _by_extension(path, FORMATS, "cannot tell the file's format")
        content = chosen.read(source)
        if chosen.holds is ColoringProblem:
            return ColoringProblem(content, **options)
        if options:
            raise InputError(f"{' and '.join(options)} can only be given for a graph, not for {chosen.name}")
        return content


def write(item: Any, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Save a result or a problem. An earlier file is replaced in one step, or not at all."""
    path = _as_path(path)
    chosen = writer_for(type(item), path, format)
    assert chosen.write
    with files.blaming(path):
        files.write_bytes(path, chosen.write(item))


def writer_for(item_type: type, path: Path, format: str | None = None) -> Format:
    able = tuple(each for each in FORMATS if each.write and issubclass(item_type, each.holds))
    if not able:
        raise InputError(f"cannot write a {item_type.__name__}; expected a Result or a problem")
    if format is None:
        with files.blaming(path):
            return _by_extension(path, able, f"cannot write a {item_type.__name__} under this extension")
    if _named(format) not in able:
        raise InputError(f"cannot write a {item_type.__name__} as {format}")
    return _named(format)


def _as_path(path: Any) -> Path:
    if not isinstance(path, str | os.PathLike):
        expect.refuse("the path", path, "a file name")
    return Path(path)


def _named(name: str) -> Format:
    for each in FORMATS:
        if each.name == name:
            return each
    raise InputError(f"unknown format {show(name)}; {suggest(name, (each.name for each in FORMATS))}")


def _recognized(source: Source) -> Format | None:
    return next((each for each in FORMATS if each.recognizes(source)), None)


def _by_extension(path: Path, formats: tuple[Format, ...], trouble: str) -> Format:
    name = files.uncompressed_name(path)
    for each in formats:
        if name.endswith(each.extensions):
            return each
    known = dict.fromkeys(extension for each in formats for extension in each.extensions)
    raise InputError(f"{trouble}; name a format, or use one of {', '.join(known)}")
