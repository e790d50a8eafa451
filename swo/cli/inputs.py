"""The flags that say what to read, and how."""

import argparse
from typing import Any

import swo
from swo.domains.registry import KINDS, find_kind
from swo.files.questions import Offer, question
from swo.storage import dispatch
from swo.storage.identify import FORMATS

_GROUPS = [kind.flags for kind in reversed(KINDS) if kind.flags]
_OPTIONS = {
    each.get("dest", flag[2:].replace("-", "_")): each for group in _GROUPS for flag, each in group.settings.items()
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a graph, a plant, a project, a table of tasks, or a folder of tables"
    )
    names = ", ".join(each.name for each in FORMATS if each.holds is not swo.Result)
    parser.add_argument("--format", metavar="F", help=f"{names}; by default, what the content shows")
    parser.add_argument("--encoding", metavar="NAME", help="the code page of files that are not Unicode")
    parser.add_argument("--objective", metavar="TERMS", help="such as makespan, or tardiness=1,setup=2")
    for title, flags in _GROUPS:
        group = parser.add_argument_group(title)
        for flag, settings in flags.items():
            pairs: dict[str, Any] = {"action": _Pairs} if "=" in settings.get("metavar", "") else {}
            group.add_argument(flag, **settings, **pairs)


def read_problem(options: argparse.Namespace) -> Any:
    given = {name: getattr(options, name) for name in (*_OPTIONS, "encoding", "objective")}
    problem = swo.read(options.file, options.format, **given)
    if find_kind(problem):
        return problem
    cause = f"{options.file}: this is a result; expected a graph, a plant or a project"
    offer = Offer({"format": "tables"}, "if it is a table of tasks, with the starts and ends of an old plan")
    raise swo.InputError(cause) if isinstance(problem, swo.Result) else question(cause, offer)


def read_solution(path: str, options: argparse.Namespace) -> Any:
    return dispatch.read_solution(path, encoding=options.encoding, dates=options.dates, decimal=options.decimal)


def input_files(options: argparse.Namespace) -> list[str]:
    further = (getattr(options, name) for name, settings in _OPTIONS.items() if settings.get("metavar") == "FILE")
    return [options.file, *filter(None, further)]


class _Pairs(argparse.Action):
    """Gathers each KEY=VALUE of a repeated flag in a dict."""

    def __call__(self, parser: Any, namespace: argparse.Namespace, values: Any, option_string: Any = None) -> None:
        key, _, value = values.rpartition("=")
        if not key:
            raise argparse.ArgumentError(self, f"{values!r} is not {self.metavar}")
        setattr(namespace, self.dest, (getattr(namespace, self.dest) or {}) | {key: value.strip()})
