"""Squeaky Wheel Optimization: build greedily in priority order, blame what came out badly, repeat."""

from typing import TYPE_CHECKING

from swo.extras import lazy_names

__version__ = "0.2.0"

# Without `inspect`, which `from swo import *` would put in the place of the standard module.
__all__ = [
    "Change",
    "Check",
    "Coloring",
    "ColoringProblem",
    "Domain",
    "ExecutorWarning",
    "Explanation",
    "InputError",
    "InputWarning",
    "Inspection",
    "Job",
    "Line",
    "PaperColoring",
    "ProjectProblem",
    "ProjectSchedule",
    "ProjectTask",
    "Result",
    "Schedule",
    "ScheduledTask",
    "SchedulingProblem",
    "Task",
    "TimedTask",
    "check",
    "color",
    "explain",
    "group_columns",
    "plot",
    "prioritizers",
    "read",
    "replan",
    "solve",
    "solve_many",
    "testing",
    "write",
    "write_report",
    "write_template",
]

if TYPE_CHECKING:
    from swo import plot, prioritizers, testing
    from swo.domains.coloring.methods import PaperColoring
    from swo.domains.coloring.model.problem import ColoringProblem
    from swo.domains.coloring.model.solution import Coloring
    from swo.domains.coloring.shortcuts import color, group_columns
    from swo.domains.custom.model import Domain
    from swo.domains.scheduling.model.lines import Line
    from swo.domains.scheduling.model.problems import ProjectProblem, SchedulingProblem
    from swo.domains.scheduling.model.schedule import ProjectSchedule, Schedule, ScheduledTask, TimedTask
    from swo.domains.scheduling.model.tasks import Job, ProjectTask, Task
    from swo.domains.scheduling.report.explain import explain
    from swo.domains.scheduling.report.explanation import Explanation
    from swo.errors import ExecutorWarning, InputError, InputWarning
    from swo.replanner import replan
    from swo.result import Change, Check, Result
    from swo.solver import check, solve, solve_many
    from swo.storage.dispatch import read, write, write_report
    from swo.storage.inspection import Inspection
    from swo.storage.inspection import inspect as inspect
    from swo.storage.templates import write_template
else:
    __getattr__, __dir__ = lazy_names(
        globals(),
        {
            "swo.domains.coloring.methods": "PaperColoring",
            "swo.domains.coloring.model.problem": "ColoringProblem",
            "swo.domains.coloring.model.solution": "Coloring",
            "swo.domains.coloring.shortcuts": "color group_columns",
            "swo.domains.custom.model": "Domain",
            "swo.domains.scheduling.model.lines": "Line",
            "swo.domains.scheduling.model.problems": "ProjectProblem SchedulingProblem",
            "swo.domains.scheduling.model.schedule": "ProjectSchedule Schedule ScheduledTask TimedTask",
            "swo.domains.scheduling.model.tasks": "Job ProjectTask Task",
            "swo.domains.scheduling.report.explain": "explain",
            "swo.domains.scheduling.report.explanation": "Explanation",
            "swo.errors": "ExecutorWarning InputError InputWarning",
            "swo.replanner": "replan",
            "swo.result": "Change Check Result",
            "swo.solver": "check solve solve_many",
            "swo.storage.dispatch": "read write write_report",
            "swo.storage.inspection": "Inspection inspect",
            "swo.storage.templates": "write_template",
        },
    )
