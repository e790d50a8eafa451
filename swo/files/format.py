"""What each file format provides."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from swo.errors import InputError, show
from swo.files.source import Source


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
    extensions: tuple[str, ...]
    holds: type
    read: Callable[[Source], Any]
    recognizes: Callable[[Source], bool] = lambda source: False
    write: Callable[[Any], bytes] | None = None
