"""Enrolment lists: one student's exams on each line. Exams that share a student must differ."""

import numpy as np

from swo.domains.coloring.formats.edge_list import refuse_nan
from swo.domains.coloring.model import groups
from swo.domains.coloring.model.numbering import Edges
from swo.domains.coloring.model.problem import ColoringProblem
from swo.files.format import Format
from swo.files.source import Source


def _read(source: Source) -> Edges:
    lines = source.decoded.replace(",", " ").replace(";", " ").split("\n")
    students = [line.split() for line in lines if not line.lstrip().startswith("#")]
    names = sorted({exam for exams in students for exam in exams})
    refuse_nan(names)
    numbers = {name: number for number, name in enumerate(names)}
    entries = np.array([(row, numbers[exam]) for row, exams in enumerate(students) for exam in exams], np.int32)
    return Edges(names, groups.of_rows(entries.reshape(-1, 2)).pairs(len(names)))


FORMAT = Format(name="enrolments", extensions=(".stu",), holds=ColoringProblem, read=_read)
