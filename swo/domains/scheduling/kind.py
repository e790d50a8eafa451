"""What plants and projects give the rest of swo."""

from dataclasses import replace
from functools import partial

from swo.domains.kind import Flags, Kind
from swo.domains.scheduling.check.rules import check
from swo.domains.scheduling.formats import job_shops, masclib, problem_json, psplib, vallada, wtsds
from swo.domains.scheduling.formats.solutions import SOLUTIONS
from swo.domains.scheduling.formats.tables import sheets
from swo.domains.scheduling.model.problems import Problem, ProjectProblem, SchedulingProblem
from swo.domains.scheduling.report.page import sections
from swo.domains.scheduling.search.lines import methods as on_lines
from swo.domains.scheduling.search.serial import methods as serial
from swo.errors import counted


def _size(problem: Problem) -> str:
    instance = problem._instance
    rest = (
        f" on {counted(len(instance.lines), 'line')}"
        if instance.has_lines
        else f", {counted(len(instance.resources), 'resource')}"
    )
    return counted(len(instance.tasks), "task") + rest


def _objective(problem: Problem, objective: float) -> str:
    weights = {term: weight for term, weight in problem.objective.items() if weight}
    is_makespan = weights == {"makespan": 1} and (problem._instance.is_shop or not problem._instance.has_lines)
    has_fees = any(problem._instance.tasks.costs) or any(
        [*problem._instance.tasks.reject_cost, *problem._instance.jobs.reject_cost]
    )
    return f"{'makespan' if is_makespan and not has_fees else 'cost'} {objective}"


def _with_objective(problem: Problem, objective: str) -> Problem:
    return replace(problem, objective=objective)  # type: ignore[arg-type]


_kind = partial(
    Kind,
    check=check,
    solutions=SOLUTIONS,
    describe_size=_size,
    describe_objective=_objective,
    report=sections,
    with_objective=_with_objective,
)

PLANTS = _kind(
    name="scheduling",
    problem_type=SchedulingProblem,
    methods=on_lines.METHODS,
    formats=(problem_json.PLANT, wtsds.FORMAT, masclib.FORMAT, vallada.FORMAT, *job_shops.FORMATS, sheets.FORMAT),
    flags=Flags("a plant or a project as tables", sheets.FLAGS),
)
PROJECTS = _kind(
    name="project",
    problem_type=ProjectProblem,
    methods=serial.METHODS,
    formats=(problem_json.PROJECT, psplib.PSPLIB, psplib.PATTERSON, sheets.PROJECT),
)
