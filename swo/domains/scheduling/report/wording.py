"""A problem and its cost in words, in the unit that its tables count time in."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from swo.domains.scheduling.model.instance import is_used
from swo.domains.scheduling.model.problems import Problem
from swo.domains.scheduling.model.windows import all_windows
from swo.errors import counted
from swo.files import times
from swo.files.questions import Offer, advice
from swo.files.record import Unit, record_of
from swo.files.tables.time_words import UNITS


def size(problem: Problem) -> str:
    instance = problem._instance
    rest = (
        f" on {counted(len(instance.lines), 'line')}"
        if instance.has_lines
        else f", {counted(len(instance.resources), 'resource')}"
    )
    return counted(len(instance.tasks), "task") + rest


def objective(problem: Problem, cost: float) -> str:
    """With the minutes that the result holds, where the unit is another."""
    instance = problem._instance
    is_makespan = _weights(problem) == {"makespan": 1} and (instance.is_shop or not instance.has_lines)
    minutes = f" = {cost} min" * bool(cost and unit_of_cost(problem))
    return f"{'makespan' if is_makespan and not _has_fees(problem) else 'cost'} {amount(problem, cost)}{minutes}"


def amount(problem: Problem, cost: float) -> str:
    unit = unit_of_cost(problem)
    return unit.text(cost) if unit and cost else str(cost)


def unit_of(problem: Problem, *, working: bool = False) -> Unit | None:
    """A project with shifts has working days for its waits, and calendar days for its lateness and its makespan."""
    record = record_of(problem)
    if not record or not record.unit or record.unit.minutes == UNITS[record.unit.name]:
        return record.unit if record else None
    name, minutes = record.unit
    return Unit(f"working {name}", minutes) if working else Unit(f"calendar {name}", UNITS[name])


def unit_of_cost(problem: Problem) -> Unit | None:
    """None unless every part of the cost is a time."""
    unit, weights = unit_of(problem), _weights(problem)
    has_prices = "late_tasks" in weights or ("setup" in weights and problem._instance.setup_costs is not None)
    return None if unit is None or has_prices or _has_fees(problem) else unit


def facts(problem: Problem) -> dict[str, Any]:
    instance, clock = problem._instance, problem._instance.clock
    counts = {"tasks": len(instance.tasks), "jobs": len(instance.jobs), "lines": len(instance.lines)}
    counts |= {"resources": len(instance.resources), "links": sum(map(len, filter(None, instance.tasks.predecessors)))}
    lines = getattr(problem, "lines", ())
    days = dict.fromkeys(chain(problem.holidays, *(line.holidays for line in lines)))
    calendar = {
        "start": times.as_text(clock.moment(times.span_of(0))) if clock.has_dates else None,
        "timezone": clock.zone and str(clock.zone),
        "shifts": list(dict.fromkeys(chain(problem.shifts, *(line.shifts for line in lines)))),
        "holidays": [" to ".join(map(str, day)) if isinstance(day, tuple) else str(day) for day in days],
    }
    timed = [len(list(all_windows(each))) for each in instance.tasks.windows if each is not None]
    return {
        "counts": counts,
        **({"lines": [line.name for line in lines]} if instance.has_lines else {}),
        "resources": list(instance.resources),
        **({"windows": {"tasks": len(timed), "in all": sum(timed)}} if timed else {}),
        "calendar": {name: value for name, value in calendar.items() if value},
        "objective": _weights(problem),
    }


def doubts(problem: Problem) -> Iterator[str]:
    """A file cannot be asked what its author wants. Where every schedule costs 0, it most likely does not say."""
    instance, weights = problem._instance, _weights(problem)
    if "earliness" not in weights and any(chain(instance.tasks.early_weight, instance.jobs.early_weight)):
        terms = ",".join(f"{term}={weight}" for term, weight in (weights | {"earliness": 1}).items())
        cause = "there are early weights, but they count for nothing, since the objective has no earliness"
        yield f"{cause}; {advice(Offer({'objective': terms}, 'to charge it'))}"
    if not record_of(problem) or not len(instance.tasks) or _has_fees(problem):
        return
    dues = is_used(instance.tasks.due) or is_used(instance.jobs.due)
    setups = any([instance.setups, instance.setup_costs, *(line.setups for line in instance.lines)])
    applies = {"tardiness": dues, "late_tasks": dues, "earliness": dues, "setup": setups}
    if not any(applies.get(term, True) for term in weights):
        cause = "there is nothing to minimise, such as a due date or a setup, so every valid schedule costs 0"
        yield f"{cause}; {advice(Offer({'objective': 'makespan'}, 'to finish as early as possible'))}"


def _weights(problem: Problem) -> dict[str, float]:
    return {term: weight for term, weight in problem.objective.items() if weight}


def _has_fees(problem: Problem) -> bool:
    tasks, jobs = problem._instance.tasks, problem._instance.jobs
    return any(chain(tasks.costs, tasks.reject_cost, jobs.reject_cost))
