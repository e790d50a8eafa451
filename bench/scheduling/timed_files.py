"""Public problems with windows or earliness, as plants. Where a set counts profit, the plant counts what is lost."""

import json
import lzma
from collections import defaultdict
from pathlib import Path

import numpy as np

import swo

ON_TIME = {"earliness": 1, "tardiness": 1}


def _text(path: Path) -> str:
    return (lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()).decode()


def stars(path: Path, row: dict[str, str]) -> swo.SchedulingProblem:
    """A night is a line."""
    tasks, nights = [], {}
    for block in _text(path).split("Obs ")[1:]:
        head, *lines = (line.split() for line in block.strip().splitlines())
        nights = dict.fromkeys(line[1] for line in lines)
        seen = {line[1]: [int(word) for word in line[3::2]] for line in lines if len(line) > 2}
        durations = {night: length for night, (length, *_) in seen.items()} or dict.fromkeys(nights, 1)
        windows = {night: [(opens, closes)] for night, (_, opens, _, closes) in seen.items()} or []
        tasks.append(swo.Task(head[0], durations, windows=windows, reject_cost=int(head[-1]), family="star"))
    return swo.SchedulingProblem(list(nights), tasks)


def afscn(path: Path, row: dict[str, str]) -> swo.SchedulingProblem:
    """An antenna is a line. A task's passes over one station all have one length."""
    document, durations, windows = json.loads(_text(path)), defaultdict(dict), defaultdict(dict)
    antennas = {key: [f"{name} {number + 1}" for number in range(count)] for name, key, count in document["Stations"]}
    for task, station, opens, length, closes in document["Opportunities"]:
        for line in antennas[station]:
            durations[task][line] = length
            windows[task].setdefault(line, []).append((opens, closes))
    tasks = [swo.Task(name, durations[name], windows=windows[name], reject_cost=1, family="pass") for name in windows]
    return swo.SchedulingProblem([line for lines in antennas.values() for line in lines], tasks)


def oas(path: Path, row: dict[str, str]) -> swo.SchedulingProblem:
    table = np.array([line.split(",") for line in _text(path).split()], float)[:, :-1]
    tasks = [
        swo.Task(str(order), duration=length, release=release, due=due, deadline=deadline, reject_cost=fee, weight=rate)
        for order, (release, length, due, deadline, fee, rate) in enumerate(table[:6].T.tolist())
    ]
    return swo.SchedulingProblem(
        [swo.Line("machine", initial_family="0")],
        tasks[1:],
        table[6:-1].astype(int),
        families=[task.name for task in tasks],
        setup_before_release=False,
        objective="tardiness",
    )


def airland(path: Path, row: dict[str, str]) -> swo.SchedulingProblem:
    """A landing takes no time, and a separation is a setup. That needs the triangle inequality."""
    size, _, *numbers = _text(path).split()
    table = np.array(numbers, float).reshape(int(size), -1)
    tasks = [
        swo.Task(str(plane), duration=0, windows=[(opens, closes)], due=target, early_weight=early, weight=late)
        for plane, (opens, target, closes, early, late) in enumerate(table[:, 1:6].tolist())
    ]
    separations = table[:, 6:].astype(int)
    np.fill_diagonal(separations, 0)
    return swo.SchedulingProblem(map(str, range(int(row["runways"]))), tasks, separations, objective=ON_TIME)


def common_due_date(path: Path, row: dict[str, str]) -> swo.SchedulingProblem:
    jobs = np.array(_text(path).split()[1:], int).reshape(-1, 3).tolist()
    tasks = [
        swo.Task(str(job), duration=length, due=int(row["due"]), early_weight=early, weight=late)
        for job, (length, early, late) in enumerate(jobs)
    ]
    return swo.SchedulingProblem(["machine"], tasks, objective=ON_TIME)
