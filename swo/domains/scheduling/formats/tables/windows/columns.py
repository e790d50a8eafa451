"""The columns of a table that hold windows."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, NAMES, entries
from swo.domains.scheduling.formats.tables.windows.spans import as_clock, holds_spans, is_a_day
from swo.errors import show
from swo.files.questions import Offer, column_as
from swo.files.record import IGNORE
from swo.files.tables import dates
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column, column_of
from swo.files.tables.vocabulary import GIVEN, WEAK, Match, Vocabulary, given_meaning

START, END = "window_start", "window_end"
AMONG_TASKS = Vocabulary(NAMES, **entries("windows", START, END), window_date="@date")
# In a table of windows, any two moments are their edges.
ALONE = Vocabulary(
    NAMES,
    windows="@windows",
    window_start="earliest, @window_start @since @start @release",
    window_end="latest, stop, stop time, @window_end @until @finish @deadline",
    window_date="@date",
)
# With a number, these are edges in any table.
_NUMBERED = Vocabulary(NAMES, window_start="earliest, @since @release", window_end="latest, @until @deadline")
_SERIAL = re.compile(r"#?(?<!\d)(?<![ _][^\W\d])\d{1,3}(?!\d)")  # The 1 of 'windows M1' is a line's.
_UTC = re.compile(r"(?<![a-z])(?:utcg?|gmt)(?![a-z])", re.I)
_LABEL = re.compile(r"(?:window|pass|access|slot|opportunity)[ _]?(?:id|no|nr|number|#)?\.?", re.I)
_LIKE_A_SPAN = re.compile(r"\d ?[-:\u2013] ?\d|^\[\]$|^any")
_ROWS_SAMPLED = 50


class WindowColumns(NamedTuple):
    whole: list[Column]  # each with spans in its cells
    pairs: list[tuple[Column, Column]]
    day: Column | None  # for times of day
    taken: list[Column]  # those, and any that only number the windows or were asked about

    @property
    def first(self) -> Column | None:
        return next(iter([*self.whole, *(start for start, _ in self.pairs)]), None)


def find(cells: Cells, vocabulary: Vocabulary, reserved: Collection[str] = ()) -> WindowColumns:
    """A column of plain numbers under 'Windows' holds none, and a word such as 'open' counts only in a pair."""
    found: dict[tuple[str, str], tuple[Match, Column]] = {}
    rivals = []
    for column in cells.columns:
        number, match = _match(column, vocabulary, cells.options.columns)
        if match and (match.rank == GIVEN or (column.heading not in reserved and _fits(cells, column, match))):
            number = _free_number(found, match.meaning) if match.rank == GIVEN and not number else number
            column = column._replace(unit=column.unit or match.unit)
            if found.setdefault((match.meaning, number), (match, column))[1] != column:
                rivals.append((found[match.meaning, number][1], column))
    whole = [column for (meaning, _), (_, column) in found.items() if meaning == "windows"]
    pairs = [
        (found[START, at][1], found[END, at][1]) for meaning, at in found if meaning == START and (END, at) in found
    ]
    used = [*whole, *(column for pair in pairs for column in pair)]
    own_day = found.get(("window_date", ""), (None, None))[1]
    day = (own_day or _due_day(cells)) if _have_times_of_day(cells, used) else None
    taken = [*used, *[day] * bool(day and own_day)]
    for (meaning, _), (match, column) in found.items():
        if column in taken:
            cells.mean(column, meaning)
        elif meaning in (START, END) and (match.rank < WEAK or vocabulary is ALONE):
            taken.append(column)
            _ask_for_the_other_edge(cells, column, meaning)
    for chosen, column in rivals:
        if chosen in used:
            taken.append(column)
            both = f"{show(chosen.text)} and {show(column.text)} could both hold the same part of a window"
            cells.ask(-1, column, both, *column_as(column.text, IGNORE), *column_as(chosen.text, IGNORE))
    labels = [each for each in cells.columns if used and _LABEL.fullmatch(each.text) and each.heading not in reserved]
    unused = (each for each in labels if cells.record.columns[each.text] == IGNORE)
    taken += [each for each in unused if not given_meaning(each, cells.options.columns)]
    return WindowColumns(whole, pairs, day, list(filter(None, taken)))


def are_among(heading: Iterable[Any], given: Mapping[str, str], vocabulary: Vocabulary = AMONG_TASKS) -> bool:
    """Going by the headings alone."""
    matches = (_match(column_of(0, cell), vocabulary, given)[1] for cell in heading if isinstance(cell, str) and cell)
    meanings = {match.meaning for match in matches if match}
    return "windows" in meanings or meanings >= {START, END}


def likely_edges(cells: Cells, columns: list[Column]) -> dict[str, Column]:
    """Among the tasks, 'start' and 'end' may be a window, and may as well be an old plan."""
    found = {}
    for column in reversed(columns):
        _, match = _match(column, ALONE, {})
        if match and cells.filled(column) and _fits(cells, column, match._replace(rank=WEAK)):
            found[match.meaning] = column
    return {meaning: found[meaning] for meaning in (START, END)} if found.keys() >= {START, END} else {}


def is_in_utc(column: Column) -> bool:
    return bool(_UTC.search(column.text))


def _match(column: Column, vocabulary: Vocabulary, given: Mapping[str, str]) -> tuple[str, Match | None]:
    """With the number that the heading gives its window."""
    number = found[0].lstrip("#") if (found := _SERIAL.search(column.text)) else ""
    (match,) = vocabulary.matches([column], given)
    if not match or match.rank != GIVEN:
        bare = [column_of(0, _UTC.sub(" ", _SERIAL.sub(" ", column.text, 1)))]
        (match,) = vocabulary.matches(bare, {})
        if not match and number and (match := _NUMBERED.matches(bare, {})[0]):
            match = match._replace(rank=WEAK)
        match = None if given_meaning(column, given) else match
    return number, None if match and match.meaning == IGNORE else match


def _free_number(found: Collection[tuple[str, str]], meaning: str) -> str:
    """Edges that the user names pair up from left to right."""
    return "+" * sum(each == meaning and not number.isdigit() for each, number in found)


def _fits(cells: Cells, column: Column, match: Match) -> bool:
    sample = cells.filled(column)[:_ROWS_SAMPLED]
    if match.meaning == "windows":
        return not sample or any(holds_spans(cells, cell) or _LIKE_A_SPAN.search(str(cell)) for cell in sample)
    is_timed = (cells.looks_like_duration(cell) or dates.is_date(cell) or as_clock(cell) for cell in sample)
    return match.rank < WEAK or not sample or any(is_timed)


def _have_times_of_day(cells: Cells, columns: list[Column]) -> bool:
    texts = (str(cell) for column in columns for cell in cells.filled(column)[:_ROWS_SAMPLED])
    return any(re.match(r"\d\d?(?::\d\d| ?[ap]\.?m|-\d\d? ?uhr)", text, re.I) for text in texts)


def _due_day(cells: Cells) -> Column | None:
    """A delivery's hours are on its date."""
    dues = (each for each in cells.columns if HEADINGS.meaning_of(each.text, cells.options.columns) == "due")
    return next(
        (each for each in dues if all(map(is_a_day, map(str, cells.filled(each)[:_ROWS_SAMPLED] or [""])))), None
    )


def _ask_for_the_other_edge(cells: Cells, column: Column, meaning: str) -> None:
    other, alone = (END, "release") if meaning == START else (START, "deadline")
    offers = [Offer({"columns": {column.text: alone}}, "if there is none")] * (cells.record.role != "windows")
    offers.append(Offer({"columns": {"NAME": other}}, "if a column has it"))
    if cells.filled(column):
        cells.ask(-1, column, f"found no {other.replace('_', ' ')} to go with {show(column.text)}", *offers)
