"""The swo command."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence

import swo
from swo.cli import check, demo, solve, template
from swo.cli.common import BAD_INPUT, INTERRUPTED, NO_SOLUTION, complain


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="swo", description="Colour graphs, and schedule production lines and projects."
    )
    parser.add_argument("--version", action="version", version=f"swo {swo.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (solve, check, template, demo):
        name, summary = command.__name__.rpartition(".")[2], command.__doc__
        command_parser = commands.add_parser(name, help=summary, description=summary)
        command_parser.set_defaults(run=command.run)
        command.add_arguments(command_parser)
    options = parser.parse_args(arguments)

    if isinstance(sys.stdout, io.TextIOWrapper):  # A name must not fail for the terminal's code page.
        sys.stdout.reconfigure(errors="backslashreplace")
    with warnings.catch_warnings():
        warnings.simplefilter("always", swo.InputWarning)
        warnings.simplefilter("always", swo.ExecutorWarning)
        warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
        return _run(options)


def _run(options: argparse.Namespace) -> int:
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except swo.InputError as error:
        complain(f"error: {error}")
        return BAD_INPUT
    except MemoryError:
        complain("error: the problem needs more memory than there is")
        return BAD_INPUT
    except KeyboardInterrupt:
        complain("interrupted")
        return INTERRUPTED
    except OSError as error:  # Standard output is full, or its reader has gone.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            complain(f"error: cannot print the result: {error.strerror}")
        return NO_SOLUTION
    return status
