"""The flags that say what to read, and how."""

import argparse
from typing import Any

import swo
from swo.cli.common import Problem
from swo.domains.coloring.model.problem import ELEMENTS
from swo.domains.scheduling.formats.tables.sheets import TABLES
from swo.files.tables.options import CHOICES
from swo.storage.dispatch import FORMATS

_GRAPH_OPTIONS = ("colors", "elements", "distance", "balanced")
_TABLE_OPTIONS = (*TABLES[1:], *CHOICES, "start", "timezone")
_HELP = {
    "dates": "whether 03/04/2027 has the day or the month first",
    "decimal": "which mark is the decimal one in 1.500 and 1,500",
    "spellings": "whether names that differ only in case and spaces are the same",
    "missing_setups": "a family that the setups leave out has none",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a graph, a plant, a project, a table of tasks, or a folder of tables"
    )
    names = ", ".join(each.name for each in FORMATS if each.holds is not swo.Result)
    parser.add_argument("--format", metavar="F", help=f"{names}; by default, what the content shows")
    parser.add_argument("--encoding", metavar="NAME", help="the code page of files that are not Unicode")
    graphs = parser.add_argument_group("graphs")
    graphs.add_argument("--colors", metavar="K", type=int, help="any colouring with at most K colours will do")
    graphs.add_argument("--elements", choices=ELEMENTS, help="what to colour: by default, a graph's vertices")
    graphs.add_argument("--distance", type=int, choices=(1, 2), help="2: vertices with a common neighbour differ too")
    graphs.add_argument("--balanced", action="store_true", default=None, help="class sizes differ by at most one")
    tables = parser.add_argument_group("a plant or a project as tables")
    for table in TABLES[1:]:
        tables.add_argument(f"--{table}", metavar="FILE", help=f"the table of {table}")
    tables.add_argument("--start", metavar="DATE", help="when work can begin; by default, at the first release")
    tables.add_argument("--timezone", metavar="ZONE", help="such as Europe/Berlin, so that clock changes count")
    tables.add_argument(
        "--column", metavar="HEADING=MEANING", type=_pair, action="append", help="such as Qty=ignore or Termin=due"
    )
    for option, choices in CHOICES.items():
        tables.add_argument(f"--{option.replace('_', '-')}", choices=choices, help=_HELP[option])


def read_problem(options: argparse.Namespace) -> Problem:
    given = {name: getattr(options, name) for name in (*_GRAPH_OPTIONS, *_TABLE_OPTIONS, "encoding")}
    problem = swo.read(options.file, options.format, columns=options.column and dict(options.column), **given)
    if not isinstance(problem, Problem):
        raise swo.InputError(f"{options.file}: this is a result; expected a graph, a plant or a project")
    return problem


def read_solution(path: str, options: argparse.Namespace) -> Any:
    solution = swo.read(path, encoding=options.encoding, dates=options.dates, decimal=options.decimal)
    if isinstance(solution, Problem):
        raise swo.InputError(f"{path}: this is a problem; expected a result, as --output writes it")
    return solution


def input_files(options: argparse.Namespace) -> list[str]:
    return [options.file, *filter(None, (getattr(options, table) for table in TABLES[1:]))]


def _pair(text: str) -> tuple[str, str]:
    heading, _, meaning = text.rpartition("=")
    if not heading:
        raise argparse.ArgumentTypeError(f"{text!r} is not HEADING=MEANING")
    return heading, meaning.strip()
