"""DIMACS graphs, as text and in the binary form of the Second Implementation Challenge."""

import re
from typing import Any

import numpy as np

from swo.domains.coloring.formats.edge_list import check_edge_count
from swo.domains.coloring.formats.graph_parsers import parse_dimacs, parse_triangle
from swo.domains.coloring.model.numbering import Edges, Ints, first_of_each_edge
from swo.domains.coloring.model.problem import ColoringProblem
from swo.errors import InputError, warn
from swo.files.format import Format
from swo.files.source import Source

_PROBLEM_LINE = re.compile(rb"^[ \t]*p[ \t]+(?:edges?|col|clq|band)[ \t]+\S+[ \t]+\d+\s*$", re.M | re.I)
_PREAMBLE_LENGTH = re.compile(rb" *(\d{1,9}) *\r?\n(?=[cp]\s)")


def _read_text(source: Source, bandwidth: bool = False) -> Edges:
    weights: list[Any] | None = [] if bandwidth else None
    size, claimed, pairs, allowed, ignored = parse_dimacs(source.text, weights)
    check_edge_count(size, pairs, claimed)
    if "band" in ignored and not bandwidth:
        offer = "to keep them, give --bandwidth (in Python, bandwidth=True)"
        warn(f"the distances between colours that 'p band' asks for were ignored; {offer}")
    if "n" in ignored:
        warn("vertex weights ('n' lines) were ignored")
    return Edges(range(1, size + 1), pairs, allowed=allowed, weights=weights)


def _read_binary(source: Source) -> Edges:
    first_line = _PREAMBLE_LENGTH.match(source.data)
    if not first_line:
        raise InputError("line 1: expected the length of the preamble, as binary DIMACS files start")
    preamble_end = first_line.end() + int(first_line[1])
    if len(source.data) < preamble_end:
        raise InputError("the file is cut short in its preamble")
    size, claimed, *_ = parse_dimacs(b"\n" + source.data[first_line.end() : preamble_end])
    triangle, needed = source.data[preamble_end:], _triangle_bytes(size)
    if len(triangle) < needed or triangle[needed:].strip():
        cause = "is cut short" if len(triangle) < needed else "is too long"
        raise InputError(f"the file {cause}: {size:,} vertices take {needed:,} bytes, not {len(triangle):,}")
    pairs = parse_triangle(triangle, size)
    check_edge_count(size, pairs, claimed)
    return Edges(range(1, size + 1), pairs)


def _triangle_bytes(size: int) -> int:
    eights, rest = divmod(size, 8)
    return (eights + 1) * (4 * eights + rest)


def _problem_line(problem: ColoringProblem) -> bytes:
    return f"p edge {len(problem.vertices)} {problem.edge_count}\n".encode()


def _numbered_pairs(problem: ColoringProblem) -> Ints:
    if problem._fixed or problem._allowed or problem._balanced:
        raise InputError("a DIMACS file would lose the problem's fixed colours, lists or balance")
    if problem._rule:
        raise InputError(f"a DIMACS file would lose a rule of the problem: {problem._rule}")
    if problem.colors is not None:
        warn(f"DIMACS files have no limit on colours: give colors={problem.colors} again when reading this one")
    if problem.vertices and any(name != number for number, name in enumerate(problem.vertices, start=1)):
        warn("DIMACS files have no names: the vertices are written as 1, 2, ... in the problem's order")
    return np.sort(first_of_each_edge(len(problem.vertices), problem._conflict_pairs()), axis=1)


def _write_text(problem: ColoringProblem) -> bytes:
    ends = (_numbered_pairs(problem) + 1).ravel().tolist()
    return _problem_line(problem) + b"e %d %d\n" * (len(ends) // 2) % tuple(ends)


def _write_binary(problem: ColoringProblem) -> bytes:
    lower, higher = _numbered_pairs(problem).astype(np.int64).T
    row_starts = np.cumsum([0, *(vertex // 8 + 1 for vertex in range(len(problem.vertices)))], dtype=np.int64)
    triangle = np.zeros(row_starts[-1], np.uint8)
    np.bitwise_or.at(triangle, row_starts[higher] + lower // 8, (0x80 >> lower % 8).astype(np.uint8))
    preamble = _problem_line(problem)
    return b"%d\n%b%b" % (len(preamble), preamble, triangle.tobytes())


TEXT = Format(
    name="dimacs",
    extensions=(".col", ".clq", ".dimacs"),
    holds=ColoringProblem,
    recognizes=lambda source: bool(_PROBLEM_LINE.search(source.text[: 1 << 16])),
    options=("bandwidth",),
    read=_read_text,
    write=_write_text,
)
BINARY = Format(
    name="dimacs-binary",
    is_signed=True,
    extensions=(".col.b", ".clq.b"),
    holds=ColoringProblem,
    recognizes=lambda source: bool(_PREAMBLE_LENGTH.match(source.data)),
    read=_read_binary,
    write=_write_binary,
)
