"""What each file format provides, and the content that it is handed."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from swo.errors import InputError, show
from swo.formats import text


class Source:
    """A file's unpacked bytes, and the views of them that formats share. Each is made at most once."""

    def __init__(self, name: str, data: bytes) -> None:
        if not data or data.isspace():
            raise InputError("the file is empty")
        self.name = name
        self.data = data

    @cached_property
    def text(self) -> bytes:
        return text.normalized(self.data)

    @cached_property
    def first_words(self) -> list[bytes]:
        """Of the first line that is neither blank nor a comment."""
        line = re.search(rb"^[ \t]*[^\s#%].{0,200}", self.text, re.M)
        return line[0].split() if line else []

    @cached_property
    def is_json(self) -> bool:
        return self.text[:4096].lstrip().startswith(b"{")

    @cached_property
    def json(self) -> dict[str, Any]:
        try:
            document = json.loads(text.decoded(self.text), object_pairs_hook=_without_repeats)
        except json.JSONDecodeError as error:
            cut = error.pos >= len(error.doc.rstrip()) or error.msg.startswith("Unterminated")
            cause = "the file is cut short" if cut else f"not valid JSON ({error.msg})"
            raise InputError(f"line {error.lineno}, column {error.colno}: {cause}") from None
        except RecursionError:
            raise InputError("the JSON is nested too deeply") from None
        except InputError:
            raise
        except ValueError:
            raise InputError("the JSON holds a number of thousands of digits") from None
        if not isinstance(document, dict):
            raise InputError("the JSON is not an object")
        return document


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                owner = f"the object named {show(found['name'])}" if "name" in found else "one object"
                raise InputError(f"the key {show(key)} stands twice in {owner}")
            seen.add(key)
    return found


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
