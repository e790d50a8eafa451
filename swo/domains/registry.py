"""The kinds of problem that swo knows. A new domain is a new folder, and a line here."""

from swo import validate
from swo.domains.coloring.kind import COLORING
from swo.domains.custom.kind import CUSTOM
from swo.domains.kind import Kind
from swo.domains.scheduling.kind import PLANTS, PROJECTS, SITUATIONS

KINDS = (PROJECTS, PLANTS, SITUATIONS, COLORING, CUSTOM)


def find_kind(problem: object) -> Kind | None:
    return next((kind for kind in KINDS if isinstance(problem, kind.problem_type)), None)


def kind_of(problem: object) -> Kind:
    expected = "a ColoringProblem, a SchedulingProblem, a ProjectProblem or a swo.Domain"
    return find_kind(problem) or validate.refuse("the problem", problem, expected)
