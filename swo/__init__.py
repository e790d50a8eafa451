"""Squeaky Wheel Optimization: build greedily in priority order, blame what came out badly, repeat."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from swo import plot, prioritizers, testing
    from swo.domains.coloring.methods import PaperColoring
    from swo.domains.coloring.model import ColoringProblem
    from swo.domains.coloring.solution import Coloring
    from swo.domains.custom.model import Domain
    from swo.domains.projects.model import ProjectProblem
    from swo.domains.projects.parts import ProjectTask
    from swo.domains.projects.solution import ProjectSchedule, TimedTask
    from swo.domains.scheduling.model import SchedulingProblem
    from swo.domains.scheduling.parts import Line, Task
    from swo.domains.scheduling.solution import Schedule, ScheduledTask
    from swo.errors import ExecutorWarning, InputError, InputWarning
    from swo.formats import read, write
    from swo.report.account import Explanation
    from swo.report.explanation import explain
    from swo.report.page import write_report
    from swo.result import Check, Result
    from swo.shortcuts import color, group_columns
    from swo.solver import check, solve, solve_many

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
    "domains.coloring.model": "ColoringProblem",
    "domains.coloring.solution": "Coloring",
    "domains.custom.model": "Domain",
    "domains.projects.model": "ProjectProblem",
    "domains.projects.parts": "ProjectTask",
    "domains.projects.solution": "ProjectSchedule TimedTask",
    "domains.scheduling.model": "SchedulingProblem",
    "domains.scheduling.parts": "Line Task",
    "domains.scheduling.solution": "Schedule ScheduledTask",
    "errors": "ExecutorWarning InputError InputWarning",
    "formats": "read write",
    "report.account": "Explanation",
    "report.explanation": "explain",
    "report.page": "write_report",
    "result": "Check Result",
    "shortcuts": "color group_columns",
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
