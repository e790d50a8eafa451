"""Write a filled example of a problem's tables, to start from."""

import argparse
from pathlib import Path

import swo
from swo.cli import exits
from swo.cli.streams import say
from swo.files.questions import quoted
from swo.storage.templates import DEFAULT, TEMPLATES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "path",
        metavar="FILE",
        type=Path,
        nargs="?",
        help="a new .xlsx workbook, or a folder for CSV files; by default, KIND.xlsx",
    )
    parser.add_argument("--kind", choices=sorted(TEMPLATES), default=DEFAULT, help=f"by default, {DEFAULT}")


def run(options: argparse.Namespace) -> int:
    path = options.path or Path(f"{options.kind}.xlsx")
    written = ", ".join(map(str, swo.write_template(path, options.kind)))
    say(f"wrote {written}\nnext: swo solve {quoted(str(path))} --output schedule.csv --report schedule.html")
    return exits.VALID
