"""What plants and projects give the rest of swo."""

from dataclasses import replace
from functools import partial

from swo.domains.kind import Flags, Kind
from swo.domains.scheduling.check.rules import check
from swo.domains.scheduling.formats import job_shops, masclib, problem_json, psplib, template, vallada, wtsds
from swo.domains.scheduling.formats.solutions import SOLUTIONS
from swo.domains.scheduling.formats.tables import sheets
from swo.domains.scheduling.model.problems import Problem, ProjectProblem, SchedulingProblem
from swo.domains.scheduling.report import wording
from swo.domains.scheduling.report.page import sections
from swo.domains.scheduling.search.lines import methods as on_lines
from swo.domains.scheduling.search.serial import methods as serial


def _with_objective(problem: Problem, objective: str) -> Problem:
    return replace(problem, objective=objective)  # type: ignore[arg-type]


_kind = partial(
    Kind,
    check=check,
    solutions=SOLUTIONS,
    describe_size=wording.size,
    describe_objective=wording.objective,
    describe_bound=wording.amount,
    facts=wording.facts,
    doubts=wording.doubts,
    report=sections,
    with_objective=_with_objective,
)

PLANTS = _kind(
    name="scheduling",
    problem_type=SchedulingProblem,
    methods=on_lines.METHODS,
    formats=(problem_json.PLANT, wtsds.FORMAT, masclib.FORMAT, vallada.FORMAT, *job_shops.FORMATS, sheets.FORMAT),
    flags=Flags("a plant or a project as tables", sheets.FLAGS),
    templates={"plant": template.PLANT, "shop": template.SHOP},
)
PROJECTS = _kind(
    name="project",
    problem_type=ProjectProblem,
    methods=serial.METHODS,
    formats=(problem_json.PROJECT, psplib.PSPLIB, psplib.PATTERSON, sheets.PROJECT),
    templates={"project": template.PROJECT},
)
