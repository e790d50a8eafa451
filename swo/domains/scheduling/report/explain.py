"""A schedule's explanation and its chart, whichever kind of problem it solves."""

from typing import Any

from swo import validate
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.report.chart import plant_chart
from swo.domains.scheduling.report.explanation import Explanation
from swo.domains.scheduling.report.loads import explain_plant
from swo.domains.scheduling.report.project_chart import project_chart
from swo.domains.scheduling.report.project_explanation import explain_project
from swo.drawing.chart import Chart


def explain(problem: Any, result: Any) -> Explanation:
    """Split a schedule's cost by term and by task, and say what held up each late task.

    `result` is a Result or a bare schedule; only a Result fresh from solve() knows the squeaky wheels.
    """
    return explain_project(problem, result) if _is_project(problem) else explain_plant(problem, result)


def chart_of(problem: Any, result: Any) -> Chart:
    return project_chart(problem, result) if _is_project(problem) else plant_chart(problem, result)


def _is_project(problem: Any) -> bool:
    if not isinstance(problem, SchedulingProblem | ProjectProblem):
        validate.refuse("the problem", problem, "a SchedulingProblem or a ProjectProblem")
    return isinstance(problem, ProjectProblem)
