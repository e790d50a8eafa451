"""The generator of synthetic plants. By default they are like the paper's cable plants, whose data is not public."""

import random
from dataclasses import replace
from datetime import datetime, timedelta

import swo

FORBIDDEN_SHARE = 0.06
BUSY_SHARE = 0.75
# What setups and slower lines add to the mean length of a task.
OVERHEAD = 50
MONDAY = datetime(2027, 1, 4, 6)
SHIFTS = "Mon-Fri 06:00-22:00"
WORKING_SHARE = 5 * 16 / (7 * 24)


def plant(
    size: int,
    seed: int = 0,
    *,
    lines: int = 13,
    families: int | None = None,
    lengths: tuple[int, int] = (40, 240),
    identical_lines: bool = False,
    busy: float = BUSY_SHARE,
) -> swo.SchedulingProblem:
    """A few tasks are late in any schedule.

    Each family runs on up to 11 of the lines, at different speeds, and some pairs are forbidden. With
    `identical_lines`, every task runs on every line for its length, and after any other.
    """
    rng = random.Random(f"{size} {seed}")
    names = [f"L{number + 1}" for number in range(lines)]
    kinds = [f"C{number + 1}" for number in range(families or 6 + size // 10)]
    speeds = {kind: {} if identical_lines else _speeds(names, rng) for kind in kinds}
    forbidden = 0 if identical_lines else FORBIDDEN_SHARE
    setups = {
        one: {two: None if rng.random() < forbidden else rng.randint(10, 80) for two in kinds if two != one}
        for one in kinds
    }
    span, tasks = (sum(lengths) // 2 + OVERHEAD) * size / lines / busy, []
    shares = [2 + len(speeds[kind]) for kind in kinds]
    for number in range(size):
        (kind,) = rng.choices(kinds, shares)
        length, release = rng.randint(*lengths), max(0, round(rng.uniform(-0.3, 0.7) * span))
        due = release + (-20 if rng.random() < 0.02 else 2 * length + round(rng.uniform(0, 0.4) * span))
        durations = {line: round(length * speed) for line, speed in speeds[kind].items()}
        work = {"durations": durations} if durations else {"duration": length}
        tasks.append(
            swo.Task(f"J{number + 1}", **work, family=kind, release=release, due=due, weight=rng.randint(1, 3))
        )
    return swo.SchedulingProblem(names, tasks, setups)


def calibrated(size: int, seed: int = 0) -> swo.SchedulingProblem:
    """The same orders, under setups that fit what the paper reports of its plants.

    There every cable has a setup, even after its own type, forbidden pairs make valid schedules hard to find, and the
    best schedules cost 43 to 60 a task. The setup that every cable now has comes off its length.
    """
    rng, plain = random.Random(f"calibrated {size} {seed}"), plant(size, seed, families=6 + size // 5)
    own = {kind: rng.randint(32, 54) for kind in plain.setups}
    setups = {
        one: {two: None if rng.random() < 0.3 else own[two] + rng.randint(5, 40) for two in own} | {one: own[one]}
        for one in own
    }
    tasks = [
        replace(task, durations={line: max(10, time - own[task.family]) for line, time in task.durations.items()})
        for task in plain.tasks
    ]
    return swo.SchedulingProblem(plain.lines, tasks, setups)


def _speeds(lines: list[str], rng: random.Random) -> dict[str, float]:
    count = min(len(lines), rng.choice([1, 2, 3, 3, 5, 7, 9, 11]))
    return {line: rng.uniform(1, 1.8) for line in rng.sample(lines, count)}


def dated(plain: swo.SchedulingProblem, shifts: bool = False) -> swo.SchedulingProblem:
    """The same plant in minutes from a Monday. With shifts its dates spread out, so that the lines are as busy."""

    def moment(minutes: int) -> datetime:
        return MONDAY + timedelta(minutes=round(minutes / WORKING_SHARE) if shifts else minutes)

    lines = [replace(line, shifts=SHIFTS if shifts else ()) for line in plain.lines]
    tasks = [replace(task, release=moment(task.release), due=moment(task.due)) for task in plain.tasks]
    return swo.SchedulingProblem(lines, tasks, plain.setups)
