"""The kinds of problem that solve() knows. A new domain is a new folder, and a line here."""

from swo import expect
from swo.domains.coloring.methods import COLORING
from swo.domains.custom.methods import CUSTOM
from swo.domains.kind import Kind
from swo.domains.scheduling.methods import SCHEDULING

_KINDS = (COLORING, SCHEDULING, CUSTOM)


def kind_of(problem: object) -> Kind:
    kind = next((kind for kind in _KINDS if isinstance(problem, kind.problem_type)), None)
    return kind or expect.refuse("the problem", problem, "a ColoringProblem, a SchedulingProblem or a swo.Domain")
