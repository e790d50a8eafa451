"""What an explanation of a schedule holds."""

from dataclasses import dataclass, field
from typing import NamedTuple

from swo.drawing.blame import SqueakyWheel

_SHOWN = 10


class LateTask(NamedTuple):
    """`delays` holds the time lost to each cause; with its shortest duration, that is its time from release to end."""

    name: str
    line: str | None  # None in a project
    lateness: float
    unavoidable: float  # of the lateness, even with nothing in its way
    delays: dict[str, float]
    held_by: tuple[str, ...]  # the tasks that ran just before it
    reason: str


class EarlyTask(NamedTuple):
    name: str
    line: str
    earliness: float
    unavoidable: float  # of the earliness, since its windows, its deadline or its fixed start allow no later end
    held_by: tuple[str, ...]  # the task that would have to move with it
    reason: str


class IdleTask(NamedTuple):
    name: str
    line: str
    wait: float
    reason: str


class BudgetUse(NamedTuple):
    name: str
    used: float
    amount: float


class LineLoad(NamedTuple):
    name: str
    tasks: int
    work: float
    setups: float
    utilization: float  # work and setups, as a share of the line's working time until the schedule ends


class ResourceLoad(NamedTuple):
    name: str
    work: float
    peak: float
    utilization: float  # work, as a share of what the resource offers until the schedule ends


@dataclass(frozen=True, kw_only=True)
class Explanation:
    """Why a schedule costs what it does. Each part lists the largest first. Printing it gives a short account.

    Attributes:
        objective: The cost. `unavoidable` is a lower bound on the cost of any valid schedule.
        by_term: `{term: cost}`.
        by_task: `{task: {term: cost}}`. A setup is charged to the task after it, and the makespan to the last task.
            A job's costs are charged to the task that ends it.
        late: Each late task's `name`, `line`, `lateness`, the `unavoidable` part of that, its `delays` by cause, the
            tasks that it was `held_by`, and a `reason` in words. Late jobs are listed here too.
        squeaky_wheels: The ten tasks that were blamed most over the run, each with its `name` and `share`.
        violations: The broken rules.
        rejected: The names of the tasks that were left out.
        lines: Each line's `name`, `tasks`, `work`, `setups` and `utilization`, up to the end of the schedule.
        resources: Each resource's `name`, `work`, `peak` and `utilization`.
        critical_chain: In a project or a shop, tasks in order of time, of which each held up the next.
        early: Each task or job whose earliness costs something, with its `name`, `line`, `earliness`, the
            `unavoidable` part of that, the task that it was `held_by`, and a `reason` in words.
        idle: Each task that waited for a window or stood idle on purpose, with its `name`, `line`, `wait` and `reason`.
        rejection_reasons: `{task: reason}`. It says whether a rejected task had room in its windows or by its deadline.
        budgets: Each of a project's budgets, with its `name`, what is `used` of it, and its `amount`.
    """

    __module__ = "swo"

    objective: float
    unavoidable: float
    by_term: dict[str, float]
    by_task: dict[str, dict[str, float]] = field(repr=False)
    late: tuple[LateTask, ...] = field(repr=False)
    squeaky_wheels: tuple[SqueakyWheel, ...] = field(repr=False)
    violations: tuple[str, ...] = field(repr=False)
    rejected: tuple[str, ...] = field(default=(), repr=False)
    lines: tuple[LineLoad, ...] = field(default=(), repr=False)
    resources: tuple[ResourceLoad, ...] = field(default=(), repr=False)
    critical_chain: tuple[str, ...] = field(default=(), repr=False)
    early: tuple[EarlyTask, ...] = field(default=(), repr=False)
    idle: tuple[IdleTask, ...] = field(default=(), repr=False)
    rejection_reasons: dict[str, str] = field(default_factory=dict, repr=False)
    budgets: tuple[BudgetUse, ...] = field(default=(), repr=False)

    def __str__(self) -> str:
        terms = ", ".join(f"{term} {cost:,}" for term, cost in self.by_term.items())
        sections = {
            "Broken rules": list(self.violations),
            "Late": [
                f"{task.name}{f' on {task.line}' if task.line else ''}, by {task.lateness:,}. {task.reason}"
                for task in self.late
            ],
            "Early": [f"{task.name} on {task.line}, by {task.earliness:,}. {task.reason}" for task in self.early],
            "Idle": [f"{task.name} on {task.line}. {task.reason}" for task in self.idle],
            "Critical chain, from the end back": list(reversed(self.critical_chain)),
            "Rejected": [". ".join(filter(None, (name, self.rejection_reasons.get(name)))) for name in self.rejected],
            "Busiest lines": [f"{line.name}: {line.utilization:.0%}" for line in self.lines],
            "Busiest resources": [f"{resource.name}: {resource.utilization:.0%}" for resource in self.resources],
            "Budgets": [f"{budget.name}: {budget.used:,} of {budget.amount:,}" for budget in self.budgets],
            "Squeaky wheels": [f"{wheel.name}: {wheel.share:.0%} of the blame" for wheel in self.squeaky_wheels],
        }
        text = ["This is no valid schedule, and cannot be carried out."] * bool(self.violations) + [
            f"Cost {self.objective:,}{f' ({terms})' if terms else ''}; at least {self.unavoidable:,} is unavoidable."
        ]
        for heading, items in sections.items():
            more = [f"and {len(items) - _SHOWN:,} more"] * (len(items) > _SHOWN)
            text += [f"{heading}:", *(f"  {item}" for item in items[:_SHOWN] + more)] if items else []
        return "\n".join(text)
