"""A file's content, as formats are handed it."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any, Self

from swo.errors import InputError, show
from swo.files import delimited, disk, text
from swo.files.record import Record
from swo.files.tables.sheet import (
    MOST_ROWS,
    ROWS_BEFORE_A_HEADING,
    Row,
    Sheet,
    as_sheet,
    check_size,
    indents_in,
    key_of,
    sheet_of,
)
from swo.files.workbooks.book import Workbook, is_workbook

MOST_JSON_CONTAINERS = 1_000_000
MOST_JSON_VALUES = 25_000_000
_HEAD_BYTES = 1 << 17
ROWS_SAMPLED = 300
_FILLED_LINE = re.compile(rb"[^\s,;].*")


class Source:
    """A file's unpacked bytes, and the views of them that formats share. Each is made at most once."""

    def __init__(self, path: Path, data: bytes, encoding: str | None = None) -> None:
        if not data or data.isspace():
            raise InputError("the file is empty")
        self.path = path
        self.label = path.name
        self.name = disk.uncompressed_name(path)
        self.data = data
        self.encoding = encoding
        self.record = Record()
        self._sheets: dict[str, Sheet] = {}

    @classmethod
    def open(cls, path: Path, encoding: str | None = None) -> Self:
        with disk.blaming(path):
            return cls(path, disk.read_bytes(path), encoding)

    def release(self) -> None:
        """Frees the content, once a reader has all that it needs."""
        self.data = b""
        for view in ("text", "decoded"):
            vars(self).pop(view, None)

    @cached_property
    def text(self) -> bytes:
        return text.normalized(self.data, self.encoding)

    @cached_property
    def decoded(self) -> str:
        return text.decoded(self.text, self.label)

    @cached_property
    def delimiter(self) -> str | None:
        return delimited.delimiter_of(self._head)

    @cached_property
    def first_rows(self) -> list[list[str]]:
        """Enough to find a table's heading in. None of a file that is no table."""
        try:
            rows = delimited.rows(self._head.replace('"', ""), self.delimiter, comments=False) if self.delimiter else ()
            return [cells for _, cells in islice(rows, ROWS_BEFORE_A_HEADING)]
        except InputError:
            return []

    def rows(self, *, comments: bool = True) -> Iterator[tuple[int, list[str]]]:
        return _unguarded(self.decoded, delimited.rows(self.decoded, self.delimiter, comments=comments))

    def sheet(self, *names: str) -> Sheet:
        """A text file's one table, or a workbook's sheet of one of these names, or else its first visible one."""
        if is_workbook(self.data):
            visible = [name for name in self.workbook.names if name not in self.workbook.hidden]
            found = [name for name in self.workbook.names if key_of(name) in names] or visible
            return self.named_sheet(found[0]) if found else Sheet(self.label, [], "workbook")
        delimiter = self.delimiter or ","
        check_size(self.label, self.count_lines(MOST_ROWS), 0, self.text.count(delimiter.encode()))
        rows = delimited.rows(self.decoded, delimiter, comments=False)
        sheet = sheet_of(self.label, _unguarded(self.decoded, rows), delimiter)
        return replace(sheet, indents=lambda column: indents_in(delimited.untrimmed(self.decoded, delimiter), column))

    @property
    def has_cells(self) -> bool:
        """Whether it is a workbook or a frame, and no text."""
        return is_workbook(self.data)

    @cached_property
    def samples(self) -> list[Sheet]:
        """The start of each table that it shows, to tell its layout by. Spaces may part a text's cells."""
        if is_workbook(self.data):
            sheets = []
            for name in (name for name in self.workbook.names if name not in self.workbook.hidden):
                with suppress(InputError):  # It may be of no concern.
                    sheets.append(self.named_sheet(name))
            return [sheet for sheet in sheets if sheet.rows]
        whole_lines = self._head if len(self.text) <= _HEAD_BYTES else self._head.rpartition("\n")[0] or self._head
        if "\ufffd" in whole_lines and b"\0" not in self.text[:_HEAD_BYTES]:
            whole_lines = text.guessed(self.text[:_HEAD_BYTES])
        rows: list[Row] = []
        with suppress(InputError):  # The reader reports that.
            rows += map(Row._make, islice(self._rows_in(whole_lines), ROWS_SAMPLED))
        return [Sheet(self.label, rows, self.delimiter or " ")] if rows else []

    def whole(self, sample: Sheet) -> Sheet:
        """The table that one of the samples starts."""
        if self.has_cells:
            return sample
        check_size(
            self.label, self.count_lines(MOST_ROWS), 0, self.text.count(sample.source.encode()) * bool(self.delimiter)
        )
        return sheet_of(self.label, _unguarded(self.decoded, self._rows_in(self.decoded)), sample.source)

    def _rows_in(self, content: str) -> Iterator[tuple[int, list[str]]]:
        """A comment has one cell, unlike a heading that starts with '#'."""
        rows = delimited.rows(content, self.delimiter, comments=not self.delimiter)
        return ((line, cells) for line, cells in rows if len(cells) > 1 or not cells[0].startswith(("#", "%")))

    def count_lines(self, limit: int) -> int:
        """Quickly, and exactly only near the limit, where empty ones are left out. It stops once past that."""
        count = self.text.count(b"\n")
        return count if count <= limit else sum(1 for _ in islice(_FILLED_LINE.finditer(self.text), limit + 1))

    def named_sheet(self, name: str) -> Sheet:
        if name not in self._sheets:
            self._sheets[name] = self.workbook.sheet(name, f"sheet {show(name)}")
        return self._sheets[name]

    @cached_property
    def _head(self) -> str:
        return self.text[:_HEAD_BYTES].decode(errors="replace")

    @cached_property
    def workbook(self) -> Workbook:
        return Workbook(self.data)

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
        if self.text.count(b"[") + self.text.count(b"{") > MOST_JSON_CONTAINERS:
            raise InputError(f"the JSON has more lists and objects than the limit of {MOST_JSON_CONTAINERS:,}")
        if self.text.count(b",") > MOST_JSON_VALUES:
            raise InputError(f"the JSON has more values than the limit of {MOST_JSON_VALUES:,}")
        try:
            document = json.loads(self.decoded, object_pairs_hook=_without_repeats)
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


class FrameSource(Source):
    """A table in memory, in place of a file."""

    def __init__(self, table: Any) -> None:
        super().__init__(Path("the table"), b"-")
        self.samples = [sheet for sheet in [as_sheet(self.label, table)] if sheet.rows]
        if not self.samples:
            raise InputError("the table is empty")

    @property
    def has_cells(self) -> bool:
        return True

    def sheet(self, *names: str) -> Sheet:
        return self.samples[0]


def _unguarded(content: str, rows: Iterator[tuple[int, list[str]]]) -> Iterator[tuple[int, list[str]]]:
    return ((number, list(map(delimited.unguarded, cells))) for number, cells in rows) if "'" in content else rows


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
