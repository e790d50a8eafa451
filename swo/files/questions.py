"""What to ask when a file leaves something open, and the options that would answer."""

import re
import shlex
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from swo.errors import InputError

_FLAG_OF = {"columns": "--column", "sheets": "--sheet"}


class Offer(NamedTuple):
    """One answer: the options of `swo.read` that give it, and when it is the right one."""

    options: Mapping[str, Any]
    condition: str = ""


class Question(InputError):
    """The evidence falls short. The command line turns each of the `offers` into a command."""

    def __init__(self, message: str, offers: Iterable[Offer] = ()) -> None:
        super().__init__(message)
        self.offers = tuple(offers)


def question(cause: str, *offers: Offer) -> Question:
    return Question(f"{cause}; {advice(*offers)}", offers)


def advice(*offers: Offer) -> str:
    """How to give the options, on the command line and in Python."""
    ways = [" ".join(map(quoted, flags_for(offer.options))) for offer in offers]
    in_python = ", ".join(f"{option}={value!r}" for option, value in offers[0].options.items())
    if not offers[0].condition:
        return f"give {' or '.join(ways)} (in Python, {in_python})"
    ways[0] += f" (in Python, {in_python})"
    return "; ".join(f"{offer.condition}, give {way}" for offer, way in zip(offers, ways, strict=True))


def one_of(option: str, *values: str) -> list[Offer]:
    return [Offer({option: value}) for value in values]


def column_as(heading: str, *meanings: str) -> list[Offer]:
    return [Offer({"columns": {heading: meaning}}) for meaning in meanings]


def flags_for(options: Mapping[str, Any]) -> list[str]:
    words = []
    for option, given in options.items():
        flag = _FLAG_OF.get(option, f"--{option.replace('_', '-')}")
        for value in (f"{key}={each}" for key, each in given.items()) if isinstance(given, Mapping) else [str(given)]:
            words += [f"{flag}={value}"] if value.startswith("-") else [flag, value]
    return words


def quoted(word: str) -> str:
    """Double quotes suit the shells of Windows too, wherever they are enough."""
    if re.fullmatch(r"[\w@+=:./-]+", word):
        return word
    return shlex.quote(word) if re.search(r'["$`!\\]', word) else f'"{word}"'


def together(offers: Iterable[Offer]) -> dict[str, Any]:
    options: dict[str, Any] = {}
    for option, value in (item for offer in offers for item in offer.options.items()):
        options[option] = {**options.get(option, {}), **value} if isinstance(value, Mapping) else value
    return options
