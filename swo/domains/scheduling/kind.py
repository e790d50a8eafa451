"""What plants and projects give the rest of swo."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from swo.domains.kind import Flags, Kind
from swo.domains.scheduling.check.rules import check
from swo.domains.scheduling.formats import job_shops, masclib, problem_json, psplib, template, vallada, wtsds
from swo.domains.scheduling.formats.solutions import SOLUTIONS
from swo.domains.scheduling.formats.tables import sheets
from swo.domains.scheduling.model.problems import Problem, ProjectProblem, SchedulingProblem
from swo.domains.scheduling.model.progress import has_begun
from swo.domains.scheduling.replanning.search.method import FewMoves
from swo.domains.scheduling.replanning.situation import Situation
from swo.domains.scheduling.report import wording
from swo.domains.scheduling.report.outlook import in_the_terminal
from swo.domains.scheduling.report.page import in_a_notebook, sections
from swo.domains.scheduling.report.workbook import tabs_of
from swo.domains.scheduling.search.lines import methods as on_lines
from swo.domains.scheduling.search.serial import methods as serial
from swo.files.record import record_of


def _with_objective(problem: Problem, objective: str) -> Problem:
    return replace(problem, objective=objective)  # type: ignore[arg-type]


def _doubts(problem: Problem) -> Iterator[str]:
    yield from wording.doubts(problem)
    if (record := record_of(problem)) and (record.progress_faults or has_begun(record.progress)):
        yield "the table of tasks says that some have begun, but solve plans each in full; to keep them, use replan"


_kind = partial(
    Kind,
    check=check,
    solutions=replace(SOLUTIONS, to_tabs=tabs_of, picture=in_a_notebook),
    outlook=in_the_terminal,
    describe_size=wording.size,
    describe_objective=wording.objective,
    describe_bound=wording.amount,
    facts=wording.facts,
    doubts=_doubts,
    report=sections,
    with_objective=_with_objective,
    replanning=Situation,
)

PLANTS = _kind(
    name="scheduling",
    problem_type=SchedulingProblem,
    methods=on_lines.METHODS,
    formats=(problem_json.PLANT, wtsds.FORMAT, masclib.FORMAT, vallada.FORMAT, *job_shops.FORMATS, sheets.FORMAT),
    flags=Flags("a plant or a project", sheets.FLAGS | masclib.FLAGS),
    templates={"plant": template.PLANT, "shop": template.SHOP},
)
PROJECTS = _kind(
    name="project",
    problem_type=ProjectProblem,
    methods=serial.METHODS,
    formats=(problem_json.PROJECT, psplib.PSPLIB, psplib.PATTERSON, sheets.PROJECT),
    templates={"project": template.PROJECT},
)
SITUATIONS = Kind(name="replanning", problem_type=Situation, methods=[FewMoves()], check=Situation.check)
