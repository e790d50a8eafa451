"""Write a filled example of a plant's tables, to start from."""

import argparse
from pathlib import Path

from swo.cli import exits
from swo.cli.streams import say
from swo.domains.scheduling.formats.template import write_template


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="FILE", type=Path, help="a new .xlsx workbook, or a folder for CSV files")


def run(options: argparse.Namespace) -> int:
    written = ", ".join(map(str, write_template(options.path)))
    say(f"wrote {written}\nnext: swo solve {options.path} --output schedule.csv --report schedule.html")
    return exits.VALID
