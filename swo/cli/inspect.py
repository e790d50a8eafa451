"""Say what a file holds, and what became of each column and sheet."""

import argparse
import json
from dataclasses import asdict

import swo
from swo.cli import exits, inputs
from swo.cli.streams import say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print it as JSON")


def run(options: argparse.Namespace) -> int:
    found = swo.inspect(inputs.read_problem(options))
    fields = asdict(found)
    facts = fields.pop("facts")
    say(json.dumps(fields | facts) if options.json else f"{options.file}: {found}")
    return exits.VALID
