"""What the commands that search share: their limits and their outputs."""

import argparse
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import swo
from swo.cli import exits, inputs
from swo.cli.streams import complain, say
from swo.cli.summary import summary
from swo.files import disk
from swo.files.workbooks import writer
from swo.machine import usable_cores
from swo.running import interrupts
from swo.running.cluster.pools import connected
from swo.storage import result_json, result_table
from swo.storage.dispatch import files_in, writer_for


def add_arguments(parser: argparse.ArgumentParser) -> Any:
    """Returns the group of the flags for the search."""
    limits = parser.add_argument_group("limits (the first one reached stops the run; by default, 1 to 10 s)")
    limits.add_argument("--time-limit", metavar="S", type=float, help="seconds, not counting reading the file")
    limits.add_argument("--iterations", metavar="N", type=int)
    limits.add_argument("--stall", metavar="N", type=int, help="iterations without a better solution")
    limits.add_argument("--target", metavar="V", type=float, help="an objective that is good enough")
    search = parser.add_argument_group("search")
    methods = "auto or paper; for plants recombine, for projects doubleback, for graphs ig or impasse"
    search.add_argument("--method", metavar="M", default="auto", help=methods)
    search.add_argument("--seed", metavar="N", type=int, default=0)
    search.add_argument("--workers", metavar="N", type=int, help="searches side by side; by default, one a core")
    search.add_argument("--scheduler", metavar="ADDRESS", help="search on this Dask cluster, such as tcp://host:8786")
    output = parser.add_argument_group("output")
    output.add_argument(
        "--output", metavar="FILE", type=Path, help="where to save the result: .json, .csv, .tsv or .xlsx"
    )
    output.add_argument("--report", metavar="FILE.html", type=Path, help="a page that shows and explains the result")
    output.add_argument("--json", action="store_true", help="print the result as JSON")
    output.add_argument("--quiet", action="store_true", help="no progress bar and no summary")
    return search


def run(options: argparse.Namespace, problem: object, search: Callable[..., swo.Result]) -> int:
    with nullcontext() if options.scheduler is None else connected(options.scheduler) as executor:
        result = search(**_settings(options, executor))
        with interrupts.held():
            return _deliver(options, problem, result)


def _settings(options: argparse.Namespace, executor: Any) -> dict[str, Any]:
    every_core = 1 if executor else usable_cores()  # To an executor, 1 means all that it has.
    given = {name: getattr(options, name) for name in ("method", "time_limit", "iterations", "stall", "target", "seed")}
    workers = every_core if options.workers is None else options.workers
    return given | {"workers": workers, "executor": executor, "progress": not options.quiet}


def _deliver(options: argparse.Namespace, problem: object, result: swo.Result) -> int:
    try:
        if options.output:
            swo.write(result, options.output)
        if options.report:
            swo.write_report(problem, result, options.report, title=disk.resolved(Path(options.file)).name)
    except (swo.InputError, KeyboardInterrupt, MemoryError):
        say(result_json.to_text(result), end="")  # Printed, so that it is not lost.
        raise
    if options.json:
        say(result_json.to_text(result), end="")
    elif not options.quiet:
        say(summary(options.file, problem, result, options.signals.name))
    if options.quiet and result.violations:
        verdict = "exists" if result.status == "infeasible" else "was found"
        complain(f"no valid solution {verdict}; in the best attempt, {result.violations[0]}")
    if result.stop == "interrupted":
        return exits.INTERRUPTED
    return exits.NO_SOLUTION if result.violations else exits.VALID


def check_outputs(options: argparse.Namespace) -> None:
    """Refuses now what could not be written after the search."""
    taken = [Path(file) for file in inputs.input_files(options)]
    with disk.blaming(taken[0]):
        is_folder = taken[0].is_dir()
    if is_folder:
        taken += files_in(taken[0]).values()
    for flag, path in (("--output", options.output), ("--report", options.report)):
        if path:
            with disk.blaming(path):
                disk.check_writable(path)
                if any(_is_same(path, other) for other in taken):
                    raise swo.InputError(f"this would replace the problem or another output; choose another {flag}")
            taken.append(path)
    if options.report and options.report.suffix.lower() not in (".html", ".htm"):
        raise swo.InputError(f"{options.report}: expected a name that ends in .html")
    if options.output and writer_for(swo.Result, options.output) is result_table.WORKBOOK:
        writer.load_writer()


def _is_same(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:  # One is yet to be written, or is an input whose trouble shows when it is read.
        return disk.resolved(one) == disk.resolved(other)
