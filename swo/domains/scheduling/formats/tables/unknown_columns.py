"""Columns of the tasks table that have no known meaning. One that could change the answer is never dropped."""

import re

from swo.domains.scheduling.formats.tables.guesses import holds_links
from swo.domains.scheduling.formats.tables.task_headings import LINKS
from swo.errors import show
from swo.files.questions import Offer
from swo.files.record import IGNORE
from swo.files.tables import headings
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column, words_of
from swo.files.tables.profiles import Profile, profiles_of

_HINTS = {
    "predecessors": r"pred|depend|prereq|preced|blocked",
    "early_weight": r"earl(?:y|iness)$|holding|storage|alpha$",
    "due": r"due|deadline|deliver|ship|promis",
    "weight": r"prio|penalty|importan",
    "lines": r"machine|equipment|line$",
    "resources": r"owner|responsib|coordinator|team|staff|trade|contractor|technician|engineer|resource|operator",
}


def set_aside(cells: Cells, known: dict[str, Column], columns: list[Column], meanings: tuple[str, ...]) -> None:
    """Each gets a warning that offers its likeliest of the `meanings`. One that names other rows is asked about."""
    profiles = {each.heading: each for each in profiles_of(cells.sheet)} if columns else {}
    names = [profiles[column.text] for column in known.values() if column.text in profiles]
    for column in columns:
        profile = profiles.get(column.text)
        if profile and known.keys().isdisjoint(LINKS) and any(_names_rows(profile, each) for each in names):
            offers = (
                ("predecessors", "if they come before"),
                ("successors", "if they come after"),
                (IGNORE, "if neither"),
            )
            cause = f"the column {show(column.text)} names other tasks"
            cells.ask(-1, column, cause, *(Offer({"columns": {column.text: each}}, when) for each, when in offers))
            continue
        words = words_of(column.heading)
        hinted = [each for each, hint in _HINTS.items() if any(re.match(hint, word) for word in words)]
        if profile and profile.is_dated:
            hinted += ["release"] if "start" in words else ["due", "release"]
        hinted += ["lines"] * bool(
            profile and profile.is_full and not profile.is_unique and not profile.is_numeric and "group" not in known
        )
        headings.ignore(
            cells, [column], next((each for each in hinted if each in meanings and each not in known), None)
        )


def _names_rows(column: Profile, names: Profile) -> bool:
    """Small numbers are among the IDs by chance."""
    return not column.is_numeric and holds_links(column, names)
