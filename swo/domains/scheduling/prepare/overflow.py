"""The amounts of a plant that could make its times or costs overflow."""

from collections.abc import Iterator

from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.errors import show


def amounts_of(problem: SchedulingProblem) -> Iterator[tuple[str, float | None]]:
    yield from ((f"objective: {term}", weight) for term, weight in problem.objective.items())
    for task in problem.tasks:
        fields = {
            "release": task.release,
            "due": min(task.due or 0, 0),
            "deadline": min(task.deadline or 0, 0),
            "weight": task.weight,
            "duration": max(problem.durations_of(task).values()),
            "reject_cost": task.reject_cost,
            "costs": max((task.costs or {}).values(), default=0),
            "fixed start": (task.fixed or {}).get("start"),
        }
        yield from ((f"task {show(task.name)}: {field}", value) for field, value in fields.items())
    tables = [("the setup", problem.setups), ("the setup cost", problem.setup_costs)]
    for line in problem.lines:
        yield f"line {show(line.name)}: available", line.available
        yield from ((f"line {show(line.name)}: the end of a break", end) for _, end in line.breaks)
        tables.append((f"line {show(line.name)}: the setup", line.setups))
    for what, table in tables:
        for before, row in (table or {}).items():
            yield from ((f"{what} from {before!r} to {after!r}", value) for after, value in row.items())
