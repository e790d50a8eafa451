"""The headings under which tables hold the two ends of their edges."""

import re
from collections.abc import Iterable

_END = r"(node|vertex|exam|course|item|name|id)"
_ONE_END = re.compile(rf"(source|src|from|tail|origin){_END}*|(start|first){_END}+|{_END}+[1a]")
_OTHER_END = re.compile(rf"(target|dst|dest|destination|to|head){_END}*|(end|second){_END}+|{_END}+[2b]")


def end_columns(cells: Iterable[object]) -> tuple[int, int] | None:
    """Where a heading such as 'source, target' puts the two ends."""
    words = [re.sub(r"[\s_#-]", "", str(cell).lower()) for cell in cells]
    one, other = ([place for place, word in enumerate(words) if end.fullmatch(word)] for end in (_ONE_END, _OTHER_END))
    return (one[0], other[0]) if one and other else None
