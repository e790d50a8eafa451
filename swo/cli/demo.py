"""Solve a small built-in plant, shop and graph."""

import argparse
from collections.abc import Callable
from itertools import combinations, product
from typing import Any

import swo
from swo.cli import exits
from swo.cli.streams import say
from swo.cli.summary import summary

_BOARD = 7


def add_arguments(parser: argparse.ArgumentParser) -> None:
    pass


def run(options: argparse.Namespace) -> int:
    examples: tuple[tuple[str, Any, Callable[[Any], str]], ...] = (
        ("A synthetic paint shop", _paint_shop(), _draw_lines),
        ("A synthetic job shop", _job_shop(), _draw_lines),
        (f"Queens on a {_BOARD} by {_BOARD} board, none attacking its own colour", _queens(), _draw_board),
    )
    for title, problem, picture in examples:
        result = swo.solve(problem, progress=True)
        say(summary(title, problem, result, options.signals.name), "", picture(result.solution), "")
        if result.stop == "interrupted":
            return exits.INTERRUPTED
    return exits.VALID


def _paint_shop() -> swo.SchedulingProblem:
    shades = ["white", "yellow", "red", "black"]
    # Going darker needs a rinse, going lighter a wash, and white never follows black.
    setups: dict[str, dict[str, float | None]] = {
        one: {two: 5 * (j - i) if j >= i else 20 * (i - j) for j, two in enumerate(shades)}
        for i, one in enumerate(shades)
    }
    setups["black"]["white"] = None
    tasks = [
        swo.Task(
            f"{shades[number % 4]}-{number // 4 + 1}",
            {"Mixer 1": 30 + number * 7 % 25, "Mixer 2": 35 + number * 11 % 30},
            family=shades[number % 4],
            due=70 + 18 * number,
            weight=1 + number % 3,
        )
        for number in range(12)
    ]
    return swo.SchedulingProblem(["Mixer 1", "Mixer 2"], tasks, setups)


def _job_shop() -> swo.SchedulingProblem:
    routes = {
        "Frame": {"Saw": 40, "Welder": 30, "Booth": 20},
        "Door": {"Welder": 20, "Saw": 50, "Booth": 30},
        "Lid": {"Saw": 20, "Booth": 40, "Welder": 10},
    }
    steps = [
        {"job": job, "line": line, "duration": time} for job, route in routes.items() for line, time in route.items()
    ]
    return swo.SchedulingProblem.from_tables(steps, routing="steps")


def _queens() -> swo.ColoringProblem:
    squares = product(range(_BOARD), repeat=2)
    return swo.ColoringProblem(
        (one, two)
        for one, two in combinations(squares, 2)
        if one[0] == two[0] or one[1] == two[1] or abs(one[0] - two[0]) == abs(one[1] - two[1])
    )


def _draw_lines(schedule: swo.Schedule) -> str:
    return "\n".join(
        f"  {line}: " + ", ".join(f"{task.name} at {task.start}" for task in tasks)
        for line, tasks in schedule.by_line().items()
    )


def _draw_board(coloring: swo.Coloring) -> str:
    rows = ([chr(ord("A") + coloring[row, column]) for column in range(_BOARD)] for row in range(_BOARD))
    return "\n".join("  " + " ".join(row) for row in rows)
