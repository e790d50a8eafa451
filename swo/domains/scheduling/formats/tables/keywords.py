"""Words that stand where a line or a family would, and name none."""

import re
from typing import Any

from swo.files.tables.sheet import key_of

_EVERY = re.compile(r"\*|(?:all|any|every|either|both)(?:lines?|machines?|family|families|one)?|anywhere")
_EMPTY = re.compile(r"[-\u2013\u2014\u2212/.]*|n/a|n\.a")
_UNKNOWN = re.compile(
    r"\?+|na|nan|nil|none|null|no|false|tb[acd]|unknown|unassigned|\(?(?:blank|empty)\)?|"
    r"keine?r?|aucune?|ningun[oa]|nenhuma?|nessun[oa]|geen"
)
_UNCLEAR = re.compile(r"(?:(?:all|any)(?: lines?| machines?)? )?(?:but|except|not) .+|yes|true", re.I)
_ERROR = re.compile(r"#(?:N/A|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL)!|NAME\?)")  # as a spreadsheet exports it


def means_every(word: Any) -> bool:
    return bool(_EVERY.fullmatch(key_of(word)))


def means_empty(word: Any) -> bool:
    return bool(_EMPTY.fullmatch(key_of(word)))


def means_nothing(word: Any) -> bool:
    """Also words such as 'none' and 'TBD', of which one cannot be sure."""
    return means_empty(word) or bool(_UNKNOWN.fullmatch(key_of(word)))


def is_error(word: str) -> bool:
    return bool(_ERROR.fullmatch(word))


def is_unclear(word: str) -> bool:
    return bool(_UNCLEAR.fullmatch(word))
