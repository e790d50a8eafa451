"""GraphML, GML, graph6 and sparse6, which networkx reads."""

import io
import re
import warnings
from collections.abc import Callable, Hashable
from functools import partial
from typing import Any

from swo import extras
from swo.domains.coloring.model.gaps import weighted_edges_of
from swo.domains.coloring.model.numbering import Edges, check_vertex_count, number_names
from swo.domains.coloring.model.problem import ColoringProblem
from swo.errors import InputError
from swo.files.format import Format
from swo.files.source import Source

MOST_BYTES = 64 << 20  # networkx takes a minute for that
_HEAD = 4096
_GML_START = re.compile(rb"^\s*graph\s*\[", re.M)
_SIX_HEADER = re.compile(rb"\s*>>(graph|sparse)6<<")


def _read(name: str, parse: Callable[[Any, Source], Any], source: Source, bandwidth: bool = False) -> Edges:
    networkx = extras.load("networkx", extra="graphs", purpose=f"reading {name}")
    if len(source.data) > MOST_BYTES:
        raise InputError(f"the limit for {name} is {MOST_BYTES >> 20} MiB; save the graph as a list of edges")
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # They are about attributes.
            graph = parse(networkx, source)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Its parsers fail in many ways.
        raise InputError(f"not valid {name}, or cut short ({str(error)[:200] or type(error).__name__})") from None
    edges = weighted_edges_of(graph, None) if bandwidth else number_names(graph.edges(), graph.nodes)
    return edges._replace(names=_labels(graph) or edges.names)


def _labels(graph: Any) -> list[Hashable] | None:
    """Editors number the vertices, and keep the user's names as labels."""
    labels = [data.get("label") for _, data in graph.nodes(data=True)]
    are_names = all(isinstance(label, str | int) for label in labels) and len(set(labels)) == len(labels)
    return labels if are_names else None


def _graphml(networkx: Any, source: Source) -> Any:
    if b"<!ENTITY" in source.text:
        raise InputError("the file declares XML entities, which GraphML has no use for")
    _refuse_several(len(re.findall(rb"</graph>\s*<graph\b", source.text)) + 1)
    return networkx.read_graphml(io.BytesIO(source.data.lstrip()))


def _gml(networkx: Any, source: Source) -> Any:
    """networkx refuses a repeated edge unless the file says that there may be some."""
    text = re.sub(r"(?m)^\s*multigraph\s+\d", "", source.decoded)
    return networkx.parse_gml(re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1), label=None)


def _six(networkx: Any, source: Source) -> Any:
    lines = source.text.split() or [b""]
    _refuse_several(len(lines))
    line = _SIX_HEADER.sub(b"", lines[0])
    body = line.removeprefix(b":")
    digits = body[2:8] if body.startswith(b"~~") else body[1:4] if body.startswith(b"~") else body[:1]
    if not re.fullmatch(rb"[?-~]+", body):
        raise ValueError("it has characters that the format does not use")
    check_vertex_count(sum((digit - 63) << 6 * at for at, digit in enumerate(reversed(digits))))
    return networkx.from_sparse6_bytes(line) if line.startswith(b":") else networkx.from_graph6_bytes(line)


def _refuse_several(count: int) -> None:
    if count > 1:
        raise InputError(f"the file holds {count:,} graphs; save each in a file of its own")


FORMATS = tuple(
    Format(
        name=name.lower(),
        extensions=extensions,
        holds=ColoringProblem,
        is_signed=True,
        options=("bandwidth",),
        recognizes=lambda source, mark=mark: bool(mark.search(source.text[:_HEAD])),  # type: ignore[misc]
        read=partial(_read, name, parse),
    )
    for name, extensions, mark, parse in (
        ("GraphML", (".graphml",), re.compile(rb"<graphml\b"), _graphml),
        ("GML", (".gml",), _GML_START, _gml),
        ("graph6", (".g6", ".s6", ".graph6"), _SIX_HEADER, _six),
    )
)
