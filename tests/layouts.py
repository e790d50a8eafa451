"""Random problems, each with the files of one layout. A writer returns the files, the options and the problem."""

import csv
import io
import math
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import combinations

import swo
from swo import Job, Line, ProjectTask, SchedulingProblem, Task

MACHINES = ["Säge", "Lathe 1", "Lathe 2", "Booth"]
START = datetime(2027, 3, 15, 6)
OFFICE = "Mon-Fri 08:00-12:00, 13:00-17:00"


def as_csv(rows, delimiter=",", date_format="%Y-%m-%d"):
    def text(cell):
        return cell.strftime(date_format + " %H:%M" * isinstance(cell, datetime)) if isinstance(cell, date) else cell

    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator="\n").writerows([map(text, row) for row in rows])
    return out.getvalue()


def essence(problem):
    """What two readings of one problem share, whatever the order of their rows."""
    if isinstance(problem, swo.ColoringProblem):
        names = list(map(str, problem.vertices))
        return set(names), {frozenset(map(names.__getitem__, pair)) for pair in problem._conflict_pairs().tolist()}
    fields = {name: value for name, value in vars(problem).items() if name[0] != "_"}
    named = {key: {item.name: item for item in fields[key]} for key in fields.keys() & {"tasks", "jobs", "lines"}}
    return fields | named


def _shop(jobs, **options):
    jobs = [replace(job, steps=[replace(step, family=f"{job.name}/{step.name}") for step in job.steps]) for job in jobs]
    lines = {line for job in jobs for step in job.steps for line in step.durations}
    return SchedulingProblem(lines, jobs=jobs, **options)


def _due(rng):
    return START + timedelta(hours=rng.randint(1, 90))


def operations(rng):
    jobs, rows = [], []
    for name in (f"J{number}" for number in range(rng.randint(2, 5))):
        times = [{line: rng.randint(1, 90) for line in rng.sample(MACHINES, rng.randint(1, 2))} for _ in range(3)]
        steps = [Task(str(5 * number), each) for number, each in enumerate(times[: rng.randint(2, 3)], start=1)]
        jobs.append(Job(name, steps, due=_due(rng), weight=rng.randint(1, 3)))
        rows += [[name, s.name, *way, jobs[-1].due, jobs[-1].weight] for s in steps for way in s.durations.items()]
    rng.shuffle(rows)
    heading = ["Job ID", "Op No.", "Machine", "Processing time", "Due date", "Weight"]
    return {"operations": [heading, *rows]}, {"start": START}, _shop(jobs, start=START)


def column_for_each_step(rng):
    times = {f"J{number}": [rng.randint(1, 9) for _ in range(3)] for number in range(rng.randint(2, 6))}
    jobs = [
        Job(name, [Task(f"M{at}", {f"M{at}": 60 * time}) for at, time in enumerate(row)]) for name, row in times.items()
    ]
    rows = [["Job", "M0", "M1", "M2"], *([name, *row] for name, row in times.items())]
    return {"times": rows}, {"routing": "steps", "unit": "h"}, _shop(jobs)


def paired_columns(rng):
    routes = {
        f"J{n}": [(line, rng.randint(1, 9)) for line in rng.sample(MACHINES, 2)] for n in range(rng.randint(2, 5))
    }
    jobs = [
        Job(name, [Task(str(at), dict([way])) for at, way in enumerate(route, 1)]) for name, route in routes.items()
    ]
    heading = ["Job", "Machine 1", "Time 1", "Machine 2", "Time 2"]
    return {"routes": [heading, *([name, *one, *two] for name, (one, two) in routes.items())]}, {}, _shop(jobs)


def orders_and_routings(rng):
    centres = {"Sawing": ["Säge"], "Turning": ["Lathe 1", "Lathe 2"], "Paint": ["Booth"]}
    routings = {
        product: [(centre, rng.randint(0, 20), rng.randint(1, 200)) for centre in rng.sample(list(centres), 2)]
        for product in ("Chair", "Table")
    }
    orders = [[f"O{n}", rng.choice(list(routings)), rng.randint(1, 50), _due(rng)] for n in range(rng.randint(2, 5))]

    def steps(product, count):
        for at, (centre, fixed, seconds) in enumerate(routings[product], start=1):
            yield Task(str(at), dict.fromkeys(centres[centre], fixed + math.ceil(count * seconds / 60)), family=product)

    jobs = [Job(name, list(steps(product, count)), due=due) for name, product, count, due in orders]
    changes = {"Chair": {"Table": rng.randint(1, 30)}, "Table": {"Chair": rng.randint(1, 30)}}
    holiday, shifts = date(2027, 3, rng.randint(16, 19)), "Mon-Fri 06:00-14:00"
    files = {
        "orders": [["Order", "Product", "Qty", "Due"], *orders],
        "routings": [
            ["Product", "Step", "Work centre", "Setup time", "Time per piece (s)"],
            *([product, at, *step] for product, route in routings.items() for at, step in enumerate(route, start=1)),
        ],
        "lines": [
            ["Machine", "Work centre", "Shifts"],
            *([line, centre, shifts] for centre, lines in centres.items() for line in lines),
        ],
        "setups": [
            ["From product", "To product", "Changeover"],
            ["Chair", "*", changes["Chair"]["Table"]],
            ["*", "*", changes["Table"]["Chair"]],
        ],
        "holidays": [["Date", "Name"], [holiday, "Stocktaking"]],
    }
    if len({product for _, product, _, _ in orders}) == 1:
        changes = {"Chair": {}}
    lines = [Line(line, shifts=shifts) for line in MACHINES]
    return files, {"start": START}, SchedulingProblem(lines, (), changes, jobs=jobs, start=START, holidays=[holiday])


def project_export(rng):
    """Rows 2 and 3 lie beneath the summary in row 1. Every task is shown at the start, as after its links it may be."""
    first, tasks, crews = date(2027, 3, 15), [], {}
    rows = [[1, "Phase", "", first, first, "", 1, ""]]
    for number in range(2, rng.randint(5, 8)):
        days, who, texts, links = rng.randint(1, 5), rng.sample(["Maçon", "Digger"], rng.randint(0, 2)), [], {}
        for other in rng.sample(range(4, number), min(2, max(0, number - 4))):
            kind, lag = rng.choice(["FS", "SS", "FF", "SF"]), rng.randint(-2, 2)
            texts.append(f"{other}{kind}{lag:+} days" if lag else f"{other}{kind}")
            links[f"Task {other}"] = {"type": kind, "lag": 480 * lag}
        if number == 4:
            texts, links = ["1"], {"Task 2": 0, "Task 3": 0}
        crews |= dict.fromkeys(who, 1)
        tasks.append(ProjectTask(f"Task {number}", 480 * days, predecessors=links, demands=dict.fromkeys(who, 1)))
        last = first + timedelta(days=days - 1)
        rows.append(
            [number, f"Task {number}", f"{days} days", first, last, ",".join(texts), 1 + (number < 4), ",".join(who)]
        )
    heading = ["ID", "Name", "Duration", "Start", "Finish", "Predecessors", "Outline Level", "Resource Names"]
    return {"export": [heading, *rows]}, {}, swo.ProjectProblem(crews, tasks, start=first, shifts=OFFICE)


def _enrolments(rng):
    exams = ["Art", "Bío", "Chem", "Drama", "Econ"]
    taken = {f"s{number}": rng.sample(exams, rng.randint(2, 3)) for number in range(rng.randint(3, 5))}
    sat = [exam for exam in exams if any(exam in each for each in taken.values())]
    pairs = {frozenset(pair) for each in taken.values() for pair in combinations(each, 2)}
    return taken, sat, pairs, swo.ColoringProblem(map(tuple, pairs), vertices=sat)


def registry(rng):
    taken, _, _, problem = _enrolments(rng)
    rows = [["BSc", name, exam, 4] for name, exams in taken.items() for exam in exams]
    return {"registry": [["Programme", "Student ID", "Course code", "Credits"], *rows]}, {}, problem


def lists_of_exams(rng):
    taken, _, _, problem = _enrolments(rng)
    return (
        {"lists": [["Student", "Courses"], *([name, ", ".join(exams)] for name, exams in taken.items())]},
        {},
        problem,
    )


def ticks(rng):
    taken, sat, _, problem = _enrolments(rng)
    rows = [[name, *("x" if exam in exams else "" for exam in sat)] for name, exams in taken.items()]
    return {"ticks": [["Pupil", *sat], *rows]}, {}, problem


def labelled_matrix(rng):
    _, sat, pairs, problem = _enrolments(rng)
    rows = [[one, *(int({one, other} in pairs) for other in sat)] for one in rng.sample(sat, len(sat))]
    return {"clashes": [["", *sat], *rows]}, {}, problem


def bare_matrix(rng):
    size = rng.randint(3, 7)
    pairs = [pair for pair in combinations(range(1, size + 1), 2) if rng.random() < 0.5] or [(1, 2)]
    rows = [[int((min(i, j), max(i, j)) in pairs) for j in range(1, size + 1)] for i in range(1, size + 1)]
    return {"matrix": rows}, {}, swo.ColoringProblem(pairs, vertices=range(1, size + 1))


LAYOUTS = [
    *(operations, column_for_each_step, paired_columns, orders_and_routings, project_export),
    *(registry, lists_of_exams, ticks, labelled_matrix, bare_matrix),
]
