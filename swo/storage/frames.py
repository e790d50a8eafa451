"""A result as a data frame, and as a picture in a notebook."""

import importlib
from typing import Any

from swo.drawing.markup import tag
from swo.errors import InputError
from swo.result import Result
from swo.storage.result_json import formats_of


def as_frame(result: Result, library: str) -> Any:
    formats = formats_of(result.solution)
    if formats is None:
        raise InputError("only a schedule or a colouring can be made a frame")
    try:
        module = importlib.import_module(library)
    except ImportError as error:
        raise InputError(f"to_{library} needs {library}: pip install {library}") from error
    columns = formats.to_columns(result)
    return module.DataFrame(columns, strict=False) if library == "polars" else module.DataFrame(columns)


def as_html(result: Result) -> str | None:
    formats = formats_of(result.solution)
    picture = formats.picture(result) if formats else None
    return picture and tag("pre", str(result)) + picture
