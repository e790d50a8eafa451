"""The refusal of a problem whose times or costs could overflow. It names the largest amount."""

from collections.abc import Iterator
from typing import Any, NoReturn

from swo.domains.scheduling.model.instance import Instance
from swo.domains.scheduling.model.tasks import link_of
from swo.domains.scheduling.model.windows import all_windows
from swo.errors import InputError, show

_AMOUNTS = "release", "weight", "early_weight", "duration", "reject_cost"


def refuse_overflow(instance: Instance, what: str, has_decimals: bool) -> NoReturn:
    amounts = ((place, instance.clock.minutes(value) or 0) for place, value in _amounts(instance))
    place, value = max(amounts, key=lambda amount: abs(amount[1]))
    raise InputError(
        f"{place} is {show(value)}, too large: {what} could overflow 64-bit integers. "
        f"Use a coarser unit{' or fewer decimals' * has_decimals}"
    )


def _amounts(instance: Instance) -> Iterator[tuple[str, Any]]:
    yield from ((f"objective: {term}", weight) for term, weight in instance.objective.items())
    tasks = instance.tasks
    for task, name in enumerate(tasks.name):
        limits = {field: instance.clock.minutes(getattr(tasks, field)[task]) or 0 for field in ("due", "deadline")}
        fields = [(field, min(0, limit)) for field, limit in limits.items()]  # A late one is never reached.
        fields += [(field, getattr(tasks, field)[task]) for field in _AMOUNTS]
        fields += [("a window", opens) for opens, _ in all_windows(tasks.windows[task])]
        fields += [("due", tasks.due[task])] * bool(instance.objective["earliness"])
        fields.append(("fixed start", tasks.fixed_start[task]))
        fields += [("a lag", link_of(link)[1]) for link in (tasks.predecessors[task] or {}).values()]
        fields += [("duration", mode["duration"]) for mode in tasks.modes[task] or ()]
        for field, tables in (("duration", tasks.durations), ("costs", tasks.costs)):
            fields += [(field, value) for value in (tables[task] or {}).values()]
        yield from ((f"task {show(name)}: {field}", value) for field, value in fields)
    for name, steps in instance.resources.items():
        yield from ((f"the time of a step of {show(name)}", since) for since, _ in steps)
    setups = [("the setup", instance.setups), ("the setup cost", instance.setup_costs)]
    for line in instance.lines:
        yield f"line {show(line.name)}: available", line.available
        yield from ((f"line {show(line.name)}: the end of a break", end) for _, end in line.breaks)
        setups.append((f"line {show(line.name)}: the setup", line.setups))
    for what, table in setups:
        for before, row in (table or {}).items():
            yield from ((f"{what} from {before!r} to {after!r}", value) for after, value in row.items())
