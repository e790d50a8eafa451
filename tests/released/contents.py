"""What a file was read as, in plain values and by the public API alone."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import date, timedelta, tzinfo
from itertools import combinations

import swo


def plain(item):
    if isinstance(item, swo.ColoringProblem):
        return {"vertices": list(item.vertices), "edges": _edges(item), "colors": item.colors}
    if is_dataclass(item):
        return {field.name: plain(getattr(item, field.name)) for field in fields(item) if field.name[0] != "_"}
    if hasattr(item, "_asdict"):
        return {name: plain(value) for name, value in item._asdict().items()}
    if isinstance(item, Mapping):
        return {"items": [[plain(key), plain(value)] for key, value in item.items()]}
    if isinstance(item, list | tuple):
        return list(map(plain, item))
    if isinstance(item, timedelta):  # Plain numbers are minutes.
        return item / timedelta(minutes=1)
    return str(item) if isinstance(item, date | tzinfo) else item


def _edges(graph):
    """The pairs that may not share a colour."""
    apart = {vertex: color for color, vertex in enumerate(graph.vertices)}
    pairs = combinations(graph.vertices, 2)
    return [[one, other] for one, other in pairs if not swo.check(graph, apart | {one: apart[other]})]
