"""Tiny shops that mix every rule, and their optimum by trying every start. Nothing here comes from swo's own code."""

import random
from dataclasses import replace
from itertools import product

import swo

HORIZON = 24


def tiny_shop(seed):
    rng = random.Random(seed)

    def maybe(chance, value, otherwise=None):
        return value if rng.random() < chance else otherwise

    names = ["A", "B"]
    lines = [swo.Line(name, breaks=maybe(0.3, [(pause := rng.randint(1, 5), pause + 2)], ())) for name in names]
    jobs = [
        swo.Job(
            name,
            release=maybe(0.3, 2, 0),
            due=maybe(0.7, rng.randint(2, 8)),
            weight=rng.randint(1, 3),
            deadline=maybe(0.15, rng.randint(6, 12)),
            reject_cost=maybe(0.3, rng.randint(2, 25)),
        )
        for name in "JK"
    ]
    tasks = []
    for number, job in enumerate(["J", "K", "J", maybe(0.5, "K")]):
        modes = [
            {"line": rng.choice(names), "duration": rng.randint(1, 3), "demands": {"crew": rng.randint(0, 2)}}
            for _ in range(2)
        ]
        by_line = {line: rng.randint(1, 3) for line in rng.sample(names, rng.randint(1, 2))}
        ways = maybe(0.3, {"modes": modes}, {"durations": by_line, "demands": maybe(0.4, {"crew": 1})})
        line = modes[0]["line"] if "modes" in ways else next(iter(by_line))
        links = {
            task.name: maybe(0.5, {"type": rng.choice(["FS", "SS", "FF", "SF"]), "lag": rng.randint(-2, 2)}, 0)
            for task in tasks
            if rng.random() < 0.35
        }
        tasks.append(
            swo.Task(
                f"t{number}",
                **ways,
                job=job,
                predecessors=links,
                family=rng.choice("xy"),
                due=maybe(0.2, 4),
                resumable=maybe(0.4, True, False),
                fixed=maybe(0.08, {"line": line, "start": rng.randint(0, 6)}),
                reject_cost=None if job else maybe(0.5, 6),
            )
        )
    terms = rng.sample(["makespan", "tardiness", "flow_time", "late_tasks", "setup"], rng.randint(1, 3))
    return swo.SchedulingProblem(
        lines,
        tasks,
        maybe(0.5, {"x": {"y": rng.randint(1, 2)}, "y": {"x": maybe(0.9, 1)}}),
        jobs=jobs,
        resources={"crew": maybe(0.3, {0: 2, 4: 1, 7: 2}, 2)},
        setup_before_release=maybe(0.3, False, True),
        objective={term: rng.randint(1, 2) for term in terms},
    )


def timed_shop(seed):
    """Three of such a shop's tasks, some with windows, and most often with a cost on earliness."""
    rng, shop = random.Random(-seed), tiny_shop(seed)

    def windows():
        return [(opens := rng.randint(0, 9), opens + rng.randint(2, 6)) for _ in range(rng.randint(1, 2))]

    tasks = [
        replace(task, windows=rng.choice([None, None, windows(), {"A": windows()}]), due=rng.choice([None, None, 7]))
        for task in shop.tasks[:3]
    ]
    jobs = [replace(job, due=rng.randint(4, 11), early_weight=rng.choice([None, 0, 4])) for job in shop.jobs]
    return replace(shop, tasks=tasks, jobs=jobs, objective={**shop.objective, "earliness": rng.choice([0, 1, 1, 2])})


def least_cost(shop):
    """None if no schedule is valid. Tasks are added in the order of their starts, in every order and every way."""
    best = [None]
    owners = [each for each in (*shop.jobs, *shop.tasks) if each.reject_cost is not None]
    for choice in product([False, True], repeat=len(owners)):
        out = [owner for owner, is_out in zip(owners, choice, strict=True) if is_out]
        gone = {task.name for task in shop.tasks if any(owner.name in (task.name, task.job) for owner in out)}
        running = [task for task in shop.tasks if task.name not in gone]
        if all(gone.isdisjoint(task.predecessors or ()) for task in running):
            _extend(shop, running, {}, sum(owner.reject_cost for owner in out), best)
    return best[0]


def _extend(shop, tasks, runs, fees, best):
    """Whether the runs so far are valid."""
    cost = _cost(shop, runs)
    if cost is None or (best[0] is not None and cost + fees >= best[0]):
        return cost is not None
    if not tasks:
        cost += fees + _earliness_of_jobs(shop, runs)
        best[0] = cost if best[0] is None else min(cost, best[0])
    since = max((minutes[0] for _, _, _, minutes in runs.values()), default=0)
    for task in tasks:
        ways = task.modes or [{"line": line, "duration": time} for line, time in task.durations.items()]
        for way in ways:
            line = next(line for line in shop.lines if line.name == way["line"])
            crew = (task.demands or {}).get("crew", 0) + way.get("demands", {}).get("crew", 0)
            rest = [other for other in tasks if other is not task]
            for start in range(since, HORIZON):
                minutes = _minutes(line, start, way["duration"])
                if minutes[0] == start and (task.resumable or minutes[-1] < start + way["duration"]):
                    is_valid = _extend(shop, rest, runs | {task.name: (task, line, crew, minutes)}, fees, best)
                    # A later start can serve only a due date, or a link from a task that is still to come.
                    if is_valid and runs.keys() >= set(task.predecessors or ()) and "earliness" not in shop.objective:
                        break
    return True


def _earliness_of_jobs(shop, runs):
    ends = {
        job: [minutes[-1] + 1 for task, _, _, minutes in runs.values() if task.job == job.name] for job in shop.jobs
    }
    return sum(_earliness(shop, job, max(each)) for job, each in ends.items() if each)


def _earliness(shop, item, end):
    weight = item.weight if item.early_weight is None else item.early_weight
    return 0 if item.due is None else shop.objective.get("earliness", 0) * weight * max(0, item.due - end)


def _minutes(line, start, count):
    return [at for at in range(start, start + count + 2) if not any(a <= at < b for a, b in line.breaks)][:count]


def _cost(shop, runs):
    """Of the runs so far, which more runs cannot lower. None if they break a rule."""
    jobs, sums = {job.name: job for job in shop.jobs}, dict.fromkeys(shop.objective, 0)
    spans = {name: {"S": minutes[0], "F": minutes[-1] + 1} for name, (_, _, _, minutes) in runs.items()}
    lasts, used, ends = {}, {}, {}
    for name, (task, line, crew, minutes) in runs.items():
        start, end = spans[name].values()
        arrival = release = jobs[task.job].release if task.job else 0
        for before, link in (task.predecessors or {}).items():
            kind, lag = (link["type"], link["lag"]) if isinstance(link, dict) else ("FS", link)
            if before in spans and spans[name][kind[1]] < spans[before][kind[0]] + lag:
                return None
            if before in spans and kind[1] == "S":
                arrival = max(arrival, spans[before][kind[0]] + min(0, lag))
        windows = task.windows.get(line.name) if isinstance(task.windows, dict) else task.windows
        if windows is not None and not any(opens <= start and end <= closes for opens, closes in windows):
            return None
        family, free = lasts.get(line.name, (None, 0))
        setup = shop.setups.get(family, {}).get(task.family, 0)
        if setup is None or start < max(free, release) or task.fixed not in (None, {"line": line.name, "start": start}):
            return None
        if setup and _minutes(line, free if shop.setup_before_release else max(free, arrival), setup)[-1] >= start:
            return None
        for minute in minutes:
            used[minute] = used.get(minute, 0) + crew
            if used[minute] > (1 if shop.resources["crew"] != 2 and 4 <= minute < 7 else 2):
                return None
        lasts[line.name], ends[task.job] = (task.family, end), max(end, ends.get(task.job, 0))
        sums["setup"] += setup
        sums["makespan"] = max(sums["makespan"], end)
        sums["flow_time"] += 0 if task.job else end
    for item, end in [*((runs[name][0], span["F"]) for name, span in spans.items())] + [
        (jobs[name], end) for name, end in ends.items() if name
    ]:
        if item.deadline is not None and end > item.deadline:
            return None
        late = 0 if item.due is None else max(0, end - item.due)
        sums["tardiness"] += item.weight * late
        sums["late_tasks"] += item.weight * (late > 0)
        sums["flow_time"] += item.weight * (end - item.release) * isinstance(item, swo.Job)
    early = sum(_earliness(shop, runs[name][0], span["F"]) for name, span in spans.items())
    return early + sum(shop.objective[term] * total for term, total in sums.items())
