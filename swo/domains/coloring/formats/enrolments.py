"""Enrolment lists: one student's exams on each line. Exams that share a student must differ."""

from swo.domains.coloring.formats.edge_list import refuse_nan
from swo.domains.coloring.formats.tables.enrolments import conflicts
from swo.domains.coloring.model.numbering import Edges
from swo.domains.coloring.model.problem import ColoringProblem
from swo.files.format import Format
from swo.files.source import Source


def _read(source: Source) -> Edges:
    lines = source.decoded.replace(",", " ").replace(";", " ").split("\n")
    students = [line.split() for line in lines if not line.lstrip().startswith("#")]
    names = sorted({exam for exams in students for exam in exams})
    refuse_nan(names)
    return conflicts(((row, exam) for row, exams in enumerate(students) for exam in exams), names)


FORMAT = Format(name="enrolments", extensions=(".stu",), holds=ColoringProblem, read=_read)
