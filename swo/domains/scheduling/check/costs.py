"""What a schedule costs, term by term."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from swo.domains.scheduling.check.changeovers import Changeovers
from swo.domains.scheduling.check.exact import TICKS, Ticks, column_of, exact, plain
from swo.domains.scheduling.check.timetable import Timetable


class Charges(NamedTuple):
    term: str  # one of the objective's, "costs" or "reject_cost"
    tasks: Ticks  # their numbers
    costs: Ticks  # each a product of three counts of ticks: rate, weight and amount


def as_cost(count: int) -> float:
    return plain(count, factors=3)


def charges(timetable: Timetable, changeovers: Changeovers) -> Iterator[Charges]:
    """Every cost that is not 0. The makespan falls on a task that ends last, and a job's costs on one of its tasks."""
    tasks, facts = timetable.tasks, timetable.facts
    rates = {term: exact(rate) for term, rate in timetable.instance.objective.items()}

    def charge(term: str, amounts: Ticks, by_task: Ticks | None = None) -> Charges:
        rate = rates.get(term, TICKS)
        rows = np.flatnonzero(amounts if rate else ())
        weights = TICKS if by_task is None else by_task[timetable.task[rows]]
        costs = amounts[rows].astype(object) * weights * rate
        return Charges(term, timetable.task[rows][costs != 0], costs[costs != 0])

    yield charge("setup", changeovers.cost)
    yield charge("flow_time", (timetable.end - timetable.release) * (facts.job[timetable.task] < 0), facts.weight)
    yield charge("tardiness", timetable.lateness, facts.weight)
    yield charge("late_tasks", (timetable.lateness > 0) * np.int64(TICKS), facts.weight)
    if rates["earliness"]:
        yield charge("earliness", timetable.earliness, facts.early_weight)
    if any(tasks.costs):
        pairs = zip(timetable.of_tasks(tasks.costs), timetable.line.tolist(), strict=True)
        yield charge(
            "costs", column_of([exact((fees or {}).get(timetable.lines[line].name, 0)) for fees, line in pairs])
        )
    if len(timetable) and rates["makespan"]:
        lasts = np.flatnonzero(timetable.end == timetable.end.max())
        last = lasts[0 if timetable.instance.has_lines else np.argmax(timetable.duration[lasts])]  # No milestone.
        yield charge("makespan", timetable.end * (np.arange(len(timetable)) == last))
    if len(timetable.instance.jobs):
        yield from _of_jobs(timetable, rates)
    rejected = sorted({tasks.numbers[name] for name in timetable.rejected if name in tasks.numbers})
    rejected = [task for task in rejected if tasks.reject_cost[task]]
    costs = [exact(tasks.reject_cost[task]) * TICKS**2 for task in rejected]
    yield Charges("reject_cost", np.array(rejected, np.intp), np.array(costs, object))


def _of_jobs(timetable: Timetable, rates: dict[str, int]) -> Iterator[Charges]:
    (jobs, rows), facts, numbers = timetable.job_ends, timetable.facts.jobs, timetable.tasks.numbers
    lateness = np.maximum(0, timetable.end[rows] - facts.due[jobs]) * facts.has_due[jobs]
    flow = timetable.end[rows] - facts.release[jobs]
    terms = {"flow_time": flow, "tardiness": lateness, "late_tasks": (lateness > 0) * np.int64(TICKS)}
    for term, amounts in (terms | {"earliness": np.maximum(0, facts.due[jobs] - timetable.end[rows])}).items():
        costs = (
            amounts.astype(object) * (facts.early_weight if term == "earliness" else facts.weight)[jobs] * rates[term]
        )
        yield Charges(term, timetable.task[rows][costs != 0], costs[costs != 0])
    rejected = sorted((numbers[name] for name in timetable.rejected if name in numbers), reverse=True)
    firsts, fees = {timetable.facts.job.item(task): task for task in rejected}, timetable.instance.jobs.reject_cost
    priced = {task: exact(fees[job]) * TICKS**2 for job, task in firsts.items() if job >= 0 and fees[job]}
    yield Charges("reject_cost", np.array(list(priced), np.intp), np.array(list(priced.values()), object))
