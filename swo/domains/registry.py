"""The kinds of problem that solve() knows. A new domain is a new folder, and a line here."""

from swo import validate
from swo.domains.coloring.methods import COLORING
from swo.domains.custom.methods import CUSTOM
from swo.domains.kind import Kind
from swo.domains.scheduling.search.lines.methods import SCHEDULING
from swo.domains.scheduling.search.serial.methods import PROJECTS

_KINDS = (COLORING, SCHEDULING, PROJECTS, CUSTOM)


def kind_of(problem: object) -> Kind:
    kind = next((kind for kind in _KINDS if isinstance(problem, kind.problem_type)), None)
    expected = "a ColoringProblem, a SchedulingProblem, a ProjectProblem or a swo.Domain"
    return kind or validate.refuse("the problem", problem, expected)
