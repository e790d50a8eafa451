"""What colouring gives the rest of swo."""

from dataclasses import replace
from inspect import signature
from typing import Any

from swo.domains.coloring.check import check
from swo.domains.coloring.formats import (
    adjacency_list,
    dimacs,
    edge_list,
    enrolments,
    matrix_market,
    metis,
    networkx_files,
    template,
)
from swo.domains.coloring.formats.solutions import SOLUTIONS
from swo.domains.coloring.formats.tables import layouts
from swo.domains.coloring.methods import METHODS
from swo.domains.coloring.model.problem import ELEMENTS, ColoringProblem
from swo.domains.coloring.report.page import in_a_notebook, sections
from swo.domains.kind import Flags, Kind
from swo.errors import counted
from swo.files.format import Format
from swo.files.source import Source

_FORMATS = (
    dimacs.BINARY,
    dimacs.TEXT,
    matrix_market.FORMAT,
    edge_list.PLAIN,
    metis.FORMAT,
    edge_list.COUNTED,
    enrolments.FORMAT,
    adjacency_list.FORMAT,
    *networkx_files.FORMATS,
    *layouts.FORMATS,
)


def _as_problem(edges: Format) -> Format:
    """A graph's file holds its edges, and the options say what is asked of them."""
    of_file, of_problem = tuple(edges.options or ()), tuple(signature(ColoringProblem).parameters)[1:]

    def read(source: Source, **given: Any) -> ColoringProblem:
        found = edges.read(source, **{each: given[each] for each in of_file if each in given})
        source.release()
        return ColoringProblem(found, **{each: given[each] for each in of_problem if each in given})

    return replace(edges, read=read, options=tuple(dict.fromkeys(of_file + of_problem)))


def _size(problem: ColoringProblem) -> str:
    conflicts = counted(problem.edge_count, "edge" if problem._groups is None else "conflict")
    return f"{len(problem.vertices):,} {problem.elements}, {conflicts}"


COLORING = Kind(
    name="coloring",
    problem_type=ColoringProblem,
    methods=METHODS,
    check=check,
    formats=tuple(map(_as_problem, _FORMATS)),
    solutions=replace(SOLUTIONS, picture=in_a_notebook),
    flags=Flags(
        "graphs",
        {
            "--colors": {"metavar": "K", "type": int, "help": "any colouring with at most K colours will do"},
            "--elements": {"choices": ELEMENTS, "help": "what to colour: by default, a graph's vertices"},
            "--distance": {"type": int, "choices": (1, 2), "help": "2: vertices with a common neighbour differ too"},
            "--balanced": {"action": "store_true", "default": None, "help": "class sizes differ by at most one"},
            "--bandwidth": {"action": "store_true", "default": None, "help": "an edge's weight is its least gap"},
            "--capacity": {"metavar": "N", "type": int, "help": "a class holds at most N vertices, or N students"},
            "--star": {"action": "store_true", "default": None, "help": "no path of four vertices in two colours"},
        },
    ),
    describe_size=_size,
    describe_objective=lambda problem, colors: counted(colors, "colour"),
    facts=lambda problem: {"counts": {problem.elements: len(problem.vertices), "conflicts": problem.edge_count}},
    templates={"exams": template.EXAMS},
    report=sections,
)
