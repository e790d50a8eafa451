"""Squeaky Wheel Optimization: build greedily in priority order, blame what came out badly, repeat."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from swo import plot, prioritizers, testing
    from swo.domains.coloring.methods import PaperColoring
    from swo.domains.coloring.model.problem import ColoringProblem
    from swo.domains.coloring.model.solution import Coloring
    from swo.domains.coloring.shortcuts import color, group_columns
    from swo.domains.custom.model import Domain
    from swo.domains.scheduling.model.plant import SchedulingProblem
    from swo.domains.scheduling.model.project import ProjectProblem
    from swo.domains.scheduling.model.project_schedule import ProjectSchedule, TimedTask
    from swo.domains.scheduling.model.project_tasks import ProjectTask
    from swo.domains.scheduling.model.schedule import Schedule, ScheduledTask
    from swo.domains.scheduling.model.tasks import Line, Task
    from swo.domains.scheduling.report.explain import explain
    from swo.domains.scheduling.report.explanation import Explanation
    from swo.drawing.page import write_report
    from swo.errors import ExecutorWarning, InputError, InputWarning
    from swo.result import Check, Result
    from swo.solver import check, solve, solve_many
    from swo.storage.dispatch import read, write

__version__ = "0.1.0"

__all__ = [
    "Check",
    "Coloring",
    "ColoringProblem",
    "Domain",
    "ExecutorWarning",
    "Explanation",
    "InputError",
    "InputWarning",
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
    "solve",
    "solve_many",
    "testing",
    "write",
    "write_report",
]

# Each name is imported when it is first used.
_HOMES = {
    "domains.coloring.methods": "PaperColoring",
    "domains.coloring.model.problem": "ColoringProblem",
    "domains.coloring.model.solution": "Coloring",
    "domains.custom.model": "Domain",
    "domains.scheduling.model.project": "ProjectProblem",
    "domains.scheduling.model.project_tasks": "ProjectTask",
    "domains.scheduling.model.project_schedule": "ProjectSchedule TimedTask",
    "domains.scheduling.model.plant": "SchedulingProblem",
    "domains.scheduling.model.tasks": "Line Task",
    "domains.scheduling.model.schedule": "Schedule ScheduledTask",
    "errors": "ExecutorWarning InputError InputWarning",
    "storage.dispatch": "read write",
    "domains.scheduling.report.explanation": "Explanation",
    "domains.scheduling.report.explain": "explain",
    "drawing.page": "write_report",
    "result": "Check Result",
    "domains.coloring.shortcuts": "color group_columns",
    "solver": "check solve solve_many",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'swo' has no attribute {name!r}")
        home = next((module for module, names in _HOMES.items() if name in names.split()), None)
        globals()[name] = getattr(import_module(f"swo.{home}"), name) if home else import_module(f"swo.{name}")
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
