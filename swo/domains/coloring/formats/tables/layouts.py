"""The formats of a graph's tables."""

from swo.domains.coloring.formats.tables import enrolments, matrix, ticks
from swo.domains.coloring.formats.tables.sheets import OPTIONS
from swo.domains.coloring.model.problem import ColoringProblem
from swo.files.format import Format

FORMATS = tuple(
    Format(
        name=name,
        holds=ColoringProblem,
        read=layout.read,
        options=OPTIONS,
        evidence=layout.evidence,
        has_priority=True,
        guess=enrolments.guess if layout is enrolments else None,
    )
    for name, layout in (("enrolment-table", enrolments), ("matrix", matrix), ("ticks", ticks))
)
