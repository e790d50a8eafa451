"""A colouring's sections of the report."""

from collections.abc import Iterator

from swo.domains.coloring.model.problem import ColoringProblem
from swo.domains.coloring.model.solution import as_coloring
from swo.domains.coloring.report import picture
from swo.drawing import palette
from swo.drawing.markup import Markup, table, tag
from swo.drawing.page import blame_section, framed, summary_section
from swo.result import Result

_MOST_MEMBERS = 2000
_NOTEBOOK_HEIGHT = 310


def sections(problem: ColoringProblem, result: Result) -> Iterator[str]:
    facts = {"colours": result.objective, "lower bound": result.lower_bound, problem.elements: len(problem.vertices)}
    yield summary_section(result, facts, result.violations)
    classes = as_coloring(result.solution).classes()
    pictures = [picture.sizes(classes)]
    if len(problem.vertices) <= picture.MOST_VERTICES and problem.edge_count <= picture.MOST_EDGES:
        names = list(problem.vertices)
        pictures.append(
            picture.ring(classes, ((names[one], names[other]) for one, other in problem._conflict_pairs().tolist()))
        )
    yield tag("h2", "The colouring") + tag("div", Markup("".join(reversed(pictures))), id="picture")
    shown = max(20, min(_MOST_MEMBERS, 100 * _MOST_MEMBERS // max(1, len(classes))))
    rows = []
    for color, members in classes.items():
        swatch = tag("i", "", style=f"background:{palette.color_of(color)}")
        more = f", and {len(members) - shown:,} more" if len(members) > shown else ""
        rows.append((Markup(f"{swatch} {color}"), len(members), ", ".join(map(str, members[:shown])) + more))
    yield table("Classes", ["colour", "size", problem.elements], rows, id="classes")
    yield blame_section(problem.vertices, result)


def in_a_notebook(result: Result) -> str:
    return framed([picture.sizes(result.solution.classes())], _NOTEBOOK_HEIGHT)
