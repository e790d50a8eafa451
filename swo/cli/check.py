"""Test a solution against its problem, and cost it."""

import argparse
import json
from dataclasses import asdict
from pathlib import Path

import swo
from swo.cli import exits, inputs
from swo.cli.streams import say
from swo.cli.summary import describe_violations
from swo.domains.registry import kind_of
from swo.files import disk


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_arguments(parser)
    parser.add_argument("solution", metavar="SOLUTION", help="a result file, or a schedule or colouring as a table")
    parser.add_argument("--json", action="store_true", help="print the verdict as JSON")


def run(options: argparse.Namespace) -> int:
    problem, solution = inputs.read_problem(options), inputs.read_solution(options.solution, options)
    with disk.blaming(Path(options.solution)):
        verdict = swo.check(problem, solution)
    if options.json:
        say(json.dumps(asdict(verdict)))
    else:
        heading = (
            f"{'valid' if verdict else 'invalid'}: {kind_of(problem).describe_objective(problem, verdict.objective)}"
        )
        say(heading, *describe_violations(verdict.violations))
    return exits.VALID if verdict else exits.NO_SOLUTION
