"""Test a solution against its problem, and cost it."""

import argparse
import json
from dataclasses import asdict
from pathlib import Path

import swo
from swo.cli import common
from swo.formats import files


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input_arguments(parser)
    parser.add_argument("solution", metavar="SOLUTION", help="a result file; only its solution is used")
    parser.add_argument("--json", action="store_true", help="print the verdict as JSON")


def run(options: argparse.Namespace) -> int:
    problem, solution = common.read_problem(options), common.read_solution(options.solution)
    with files.blaming(Path(options.solution)):
        verdict = swo.check(problem, solution)
    if options.json:
        print(json.dumps(asdict(verdict)))
    else:
        heading = f"{'valid' if verdict else 'invalid'}: {common.describe_objective(problem, verdict.objective)}"
        print(heading, *common.describe_violations(verdict.violations), sep="\n")
    return common.VALID if verdict else common.NO_SOLUTION
