"""Setups from or to every other family, written out pair by pair."""

from collections.abc import Collection, Iterator
from typing import Any

from swo.errors import InputError, show, warn

ANY = "* "  # No family has this name, since names are trimmed.
MOST_PAIRS = 4_000_000

Table = dict[str, dict[str, Any]]  # None forbids a pair


def check_size(place: str, tables: list[Table], families: int) -> None:
    rows = sum(families if ANY in table.get(ANY, ()) else _count(table) for table in tables)
    if rows * families > MOST_PAIRS:
        advice = "group the tasks into fewer families"
        raise InputError(f"{place}: '*' stands for {rows * families:,} pairs; the limit is {MOST_PAIRS:,}, so {advice}")


def written_out(place: str, table: Table, families: Collection[str]) -> Table:
    """The more exact entry wins. Between two that are equally exact, the larger does, with a warning."""
    if not _count(table):
        return table
    full = {before: {after: value for after, value in row.items() if after != ANY} for before, row in table.items()}
    full.pop(ANY, None)
    ties = []
    for before, after, values in _open_pairs(table, families):
        full.setdefault(before, {})[after] = None if None in values else max(values, key=_size)
        if len(set(values)) > 1:
            ties.append(f"{show(before)} to {show(after)}")
    if ties:
        pairs = ties[0] + (f" and {len(ties) - 1:,} more" if len(ties) > 1 else "")
        warn(f"{place}: two entries with '*' differ on {pairs}, and the larger was taken; give such a pair its own")
    return full


def _count(table: Table) -> int:
    return len(table.get(ANY, ())) + sum(ANY in row for row in table.values())


def _open_pairs(table: Table, families: Collection[str]) -> Iterator[tuple[str, str, list[Any]]]:
    into = table.get(ANY, {})
    for before in families:
        row = table.get(before, {})
        for after in families if ANY in row or ANY in into else into:
            if after != before and after not in row:
                values = [entries[key] for entries, key in ((row, ANY), (into, after)) if key in entries]
                yield before, after, values or [into[ANY]]


def _size(value: Any) -> Any:
    return value.total_seconds() / 60 if hasattr(value, "total_seconds") else value
