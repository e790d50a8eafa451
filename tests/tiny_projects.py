"""Tiny projects that mix every rule, and their optimum by trying every start. Nothing here is swo's own code."""

import random
from datetime import datetime, timedelta

import swo

START = datetime(2027, 3, 1)
SHIFTS = "daily 01:00-04:00, 06:00-08:00"
WORKING_HOURS = [24 * day + hour for day in range(12) if day != 1 for hour in (1, 2, 3, 6, 7)]  # Day 1 is a holiday.
HORIZON = 17


def tiny_project(seed):
    """Its tasks as plain data, in hours, and then its options."""
    rng = random.Random(seed)

    def maybe(chance, value, otherwise=None):
        return value if rng.random() < chance else otherwise

    def mode():
        return {"duration": rng.randint(0, 3), "demands": {"crew": rng.randint(0, 2), "cash": rng.randint(0, 3)}}

    tasks = []
    for number in range(4):
        links = {
            other: maybe(0.6, (rng.choice(["FS", "SS", "FF", "SF"]), rng.randint(-3, 2)), ("FS", 0))
            for other in range(number)
            if rng.random() < 0.4
        }
        tasks.append(
            {
                "modes": [mode() for _ in range(rng.randint(1, 2))],
                "links": links,
                "release": maybe(0.25, rng.randint(1, 6), 0),
                "due": maybe(0.5, rng.randint(1, 8)),
                "deadline": maybe(0.15, rng.randint(3, 9)),
                "fixed": maybe(0.12, rng.randint(0, 6)),
            }
        )
    options = {
        "cash": rng.randint(4, 10),
        "has_shifts": rng.random() < 0.5,
        "dips": rng.random() < 0.3,
        "objective": rng.choice([{"makespan": 1}, {"tardiness": 2}, {"makespan": 1, "tardiness": 2}]),
    }
    return tasks, options


def as_problem(tasks, options):
    def at(hour):
        return None if hour is None else START + timedelta(hours=hour)

    stated = []
    for number, task in enumerate(tasks):
        modes = [mode | {"duration": 60 * mode["duration"]} for mode in task["modes"]]
        stated.append(
            swo.ProjectTask(
                f"t{number}",
                **modes[0] if len(modes) == 1 else {"modes": modes},
                predecessors={f"t{n}": {"type": kind, "lag": 60 * lag} for n, (kind, lag) in task["links"].items()},
                **{key: at(task[key]) for key in ("release", "due", "deadline")},
                fixed=None if task["fixed"] is None else {"start": at(task["fixed"])},
            )
        )
    return swo.ProjectProblem(
        {"crew": {at(0): 2, at(3): 1, at(7): 2} if options["dips"] else 2},
        stated,
        budgets={"cash": options["cash"]},
        objective=options["objective"],
        start=START,
        **{"shifts": SHIFTS, "holidays": ["2027-03-02"]} if options["has_shifts"] else {},
    )


def least_cost(tasks, options):
    """In minutes, or None if no schedule is valid."""
    hours, best = WORKING_HOURS if options["has_shifts"] else range(2 * HORIZON), [None]

    def extend(runs, crews, cash):
        """A run is the working hours before its start and its end, and its real end."""
        late = sum(max(0, run["end"] - task["due"]) for task, run in zip(tasks, runs, strict=False) if task["due"])
        terms = {"tardiness": late, "makespan": max((run["end"] for run in runs), default=0)}
        cost = 60 * sum(rate * terms[term] for term, rate in options["objective"].items())
        cash_to_come = sum(min(mode["demands"]["cash"] for mode in task["modes"]) for task in tasks[len(runs) :])
        if cash + cash_to_come > options["cash"] or (best[0] is not None and cost >= best[0]):
            return
        if len(runs) == len(tasks):
            best[0] = cost
            return
        task = tasks[len(runs)]
        for mode in task["modes"]:
            for first in range(HORIZON if task["fixed"] is task["deadline"] is None else 10):
                worked = hours[first : first + mode["duration"]]
                more = {hour: crews.get(hour, 0) + mode["demands"]["crew"] for hour in worked}
                fits = all(crew <= (1 if options["dips"] and 3 <= hour < 7 else 2) for hour, crew in more.items())
                if fits and (run := _run(task, runs, hours, first, worked)):
                    extend([*runs, run], crews | more, cash + mode["demands"]["cash"])
                    if len(runs) + 1 == len(tasks):
                        break

    extend([], {}, 0)
    return best[0]


def _run(task, runs, hours, first, worked):
    """None if it breaks a rule of its own. A milestone falls at any time between two working hours."""
    run = {"S": first, "F": first + len(worked)}
    ends = [runs[other]["end"] for other, (kind, lag) in task["links"].items() if kind == "FS" and lag >= 0]
    earliest = max(task["release"], task["fixed"] or 0, *ends)
    run["end"] = worked[-1] + 1 if worked else max(earliest, first and hours[first - 1] + 1)
    is_valid = (
        earliest <= hours[first]
        and all(run[kind[1]] >= runs[other][kind[0]] + lag for other, (kind, lag) in task["links"].items())
        and (task["fixed"] is None or first == sum(hour < task["fixed"] for hour in hours))
        and (task["deadline"] is None or run["end"] <= task["deadline"])
    )
    return run if is_valid else None
