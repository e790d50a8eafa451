"""Solve the problem in a file."""

import argparse
import sys
from pathlib import Path

import swo
from swo.cli import common
from swo.formats import coloring_csv, files, result_json, writer_for
from swo.formats.format import Format


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input_arguments(parser)
    limits = parser.add_argument_group("limits (the first one reached stops the run; by default, 1 to 10 s)")
    limits.add_argument("--time-limit", metavar="S", type=float, help="seconds, not counting reading the file")
    limits.add_argument("--iterations", metavar="N", type=int)
    limits.add_argument("--stall", metavar="N", type=int, help="iterations without a better solution")
    limits.add_argument("--target", metavar="V", type=float, help="an objective that is good enough")
    search = parser.add_argument_group("search")
    search.add_argument(
        "--method", metavar="M", default="auto", help="auto (the default) or paper; for graphs, ig or impasse too"
    )
    search.add_argument("--seed", metavar="N", type=int, default=0)
    search.add_argument("--workers", metavar="N", type=int, default=1, help="this version uses one")
    search.add_argument("--initial", metavar="SOLUTION", help="a result file to start from")
    output = parser.add_argument_group("output")
    output.add_argument(
        "--output", metavar="FILE", type=Path, help="where to save the result: .json, or .csv for a colouring"
    )
    output.add_argument("--json", action="store_true", help="print the result as JSON")
    output.add_argument("--quiet", action="store_true", help="no progress bar and no summary")


def run(options: argparse.Namespace) -> int:
    output_format = options.output and _output_format(options.output, Path(options.file))
    problem = common.read_problem(options)
    if isinstance(problem, swo.SchedulingProblem) and output_format is coloring_csv.FORMAT:
        raise swo.InputError(f"{options.output}: {coloring_csv.ONLY_COLORINGS}")
    result = swo.solve(
        problem,
        method=options.method,
        time_limit=options.time_limit,
        iterations=options.iterations,
        stall=options.stall,
        target=options.target,
        seed=options.seed,
        workers=options.workers,
        initial=common.read_solution(options.initial) if options.initial else None,
        progress=not options.quiet,
    )
    if options.output:
        try:
            swo.write(result, options.output)
        except (swo.InputError, KeyboardInterrupt):
            sys.stdout.write(result_json.to_text(result))  # Printed, so that it is not lost.
            raise
    if options.json:
        sys.stdout.write(result_json.to_text(result))
    elif not options.quiet:
        print(common.summary(options.file, problem, result))
    if result.stop == "interrupted":
        return common.INTERRUPTED
    return common.NO_SOLUTION if result.violations else common.VALID


def _output_format(output: Path, problem_file: Path) -> Format:
    """Refuses now what could not be written after the search."""
    with files.blaming(output):
        files.check_writable(output)
        if output.exists() and problem_file.exists() and output.samefile(problem_file):
            raise swo.InputError("the result would replace the problem; choose another --output")
    return writer_for(swo.Result, output)
