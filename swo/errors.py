"""What swo raises and warns with, and the wording that those messages share."""

import difflib
import reprlib
import warnings
from collections.abc import Iterable, Sequence


class InputError(ValueError):
    """A file, problem or option cannot be used. The message names the place and the cause."""

    __module__ = "swo"


class InputWarning(UserWarning):
    """Part of the input was left out or read in a way that its author may not expect."""

    __module__ = "swo"


class ExecutorWarning(RuntimeWarning):
    """An executor or a cluster failed, and the run made do without it."""

    __module__ = "swo"


def warn(message: str, category: type[Warning] = InputWarning) -> None:
    warnings.warn(message, category, stacklevel=3)


_brief = reprlib.Repr()
_brief.maxstring = _brief.maxother = 70


def show(value: object) -> str:
    """The value as a message quotes it: short, and on one line."""
    try:
        return _brief.repr(value)
    except ValueError:  # Python declines to print an integer of thousands of digits.
        return "a number too long to print"


def counted(count: float, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def listed(names: Sequence[str], most: int = 10) -> str:
    """Such as 'A', 'B' and 3 more."""
    shown = [*map(show, names[:most]), *[f"{len(names) - most:,} more"] * (len(names) > most)]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def first_few(items: Sequence[str], most: int) -> str:
    """Such as A, B, and 3 more."""
    return ", ".join(items[:most]) + f", and {len(items) - most:,} more" * (len(items) > most)


def suggest(word: object, known: Iterable[str]) -> str:
    """What to write in place of an unknown word: the nearest known one, or else the first few."""
    choices = list(known)
    nearest = difflib.get_close_matches(str(word), choices, n=1)
    if nearest:
        return f"did you mean {show(nearest[0])}?"
    return f"expected one of {', '.join(map(show, choices[:12]))}{', ...' if len(choices) > 12 else ''}"
