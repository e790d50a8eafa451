"""The swo command."""

import argparse
import sys
import warnings
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

import swo
from swo.cli import streams
from swo.cli.exits import BAD_INPUT, INTERRUPTED, NO_SOLUTION, Signals
from swo.cli.streams import complain
from swo.files.questions import Question, advice, flags_for, quoted
from swo.machine import collector_paused
from swo.running import interrupts


def main(arguments: Sequence[str] | None = None) -> int:
    signals = Signals()
    with streams.prepared(), signals.as_ctrl_c():
        try:
            return signals.status(_run(_parser(signals).parse_args(arguments)))
        except swo.InputError as error:
            complain(f"error: {_worded(error, sys.argv[1:] if arguments is None else arguments)}")
            return BAD_INPUT
        except MemoryError:
            complain("error: the problem needs more memory than there is")
            return BAD_INPUT
        except KeyboardInterrupt:
            complain("interrupted")
            return signals.status(INTERRUPTED)
        except OSError as error:  # Standard output is full.
            complain(f"error: cannot print the result: {error.strerror}")
            return NO_SOLUTION


def _worded(error: swo.InputError, arguments: Sequence[str]) -> str:
    """A question ends with the same command once for each answer."""
    if not isinstance(error, Question):
        return str(error)
    lines = [str(error).removesuffix(f"; {advice(*error.offers)}")]
    for options, condition in error.offers:
        command = " ".join(map(quoted, ["swo", *arguments, *flags_for(options)]))
        lines += [f"{condition[:1].upper() + condition[1:] or 'Try'}:", f"  {command}"]
    return "\n".join(lines)


def _parser(signals: Signals) -> argparse.ArgumentParser:
    with interrupts.held() as interrupted:  # These take a moment, and NumPy reports Ctrl-C as a broken installation.
        from swo.cli import check, demo, inspect, replan, solve, template
    if interrupted:
        raise KeyboardInterrupt
    parser = argparse.ArgumentParser(
        prog="swo", description="Colour graphs, and schedule production lines and projects."
    )
    parser.add_argument("--version", action="version", version=f"swo {swo.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (solve, replan, inspect, check, template, demo):
        name, summary = command.__name__.rpartition(".")[2], command.__doc__
        command_parser = commands.add_parser(name, help=summary, description=summary)
        command_parser.set_defaults(run=command.run, signals=signals)
        command.add_arguments(command_parser)
    return parser


def _run(options: argparse.Namespace) -> int:
    with warnings.catch_warnings(), _collector_paused(options):
        warnings.simplefilter("always", swo.InputWarning)
        warnings.simplefilter("always", swo.ExecutorWarning)
        warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
        status: int = options.run(options)
    return status


def _collector_paused(options: argparse.Namespace) -> AbstractContextManager[None]:
    """Only a cluster's client makes garbage without end."""
    return nullcontext() if getattr(options, "scheduler", None) else collector_paused()
