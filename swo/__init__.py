"""Squeaky Wheel Optimization: build greedily in priority order, blame what came out badly, repeat."""

from swo import prioritizers
from swo.domains.coloring.methods import PaperColoring
from swo.domains.coloring.model import ColoringProblem
from swo.domains.coloring.solution import Coloring
from swo.domains.custom.model import Domain
from swo.domains.scheduling.model import Line, SchedulingProblem, Task
from swo.domains.scheduling.solution import Schedule, ScheduledTask
from swo.errors import InputError, InputWarning
from swo.formats import read, write
from swo.result import Check, Result
from swo.shortcuts import color, group_columns
from swo.solver import check, solve

__version__ = "0.1.0"

__all__ = [
    "Check",
    "Coloring",
    "ColoringProblem",
    "Domain",
    "InputError",
    "InputWarning",
    "Line",
    "PaperColoring",
    "Result",
    "Schedule",
    "ScheduledTask",
    "SchedulingProblem",
    "Task",
    "check",
    "color",
    "group_columns",
    "prioritizers",
    "read",
    "solve",
    "write",
]
