"""Plan again after something has changed, with few moves from the previous plan."""

import argparse
from functools import partial

import swo
from swo.cli import inputs, searching


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_arguments(parser)
    parser.add_argument("previous", metavar="PREVIOUS", help="the plan so far: a result file, which may be edited")
    kept = parser.add_argument_group("what stays")
    kept.add_argument("--now", metavar="MOMENT", help="what starts before it stays, such as '2027-03-16 10:00'")
    kept.add_argument("--freeze", metavar="DURATION", help="so does what starts within this time from now, such as 4h")
    kept.add_argument("--max-moves", metavar="N", type=int, help="the most tasks to lift out of their line's order")
    searching.add_arguments(parser)


def run(options: argparse.Namespace) -> int:
    searching.check_outputs(options)
    problem, previous = inputs.read_problem(options), inputs.read_solution(options.previous, options)
    limits = {"now": options.now, "freeze": options.freeze, "max_moves": options.max_moves}
    return searching.run(options, problem, partial(swo.replan, problem, previous, **limits))
