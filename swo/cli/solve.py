"""Solve the problem in a file."""

import argparse
from functools import partial

import swo
from swo.cli import inputs, searching


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_arguments(parser)
    search = searching.add_arguments(parser)
    search.add_argument("--initial", metavar="SOLUTION", help="a result file or an edited schedule to start from")


def run(options: argparse.Namespace) -> int:
    searching.check_outputs(options)
    problem = inputs.read_problem(options)
    initial = inputs.read_solution(options.initial, options) if options.initial else None
    return searching.run(options, problem, partial(swo.solve, problem, initial=initial))
