"""A tasks table with a column for each line. A column is a line only on evidence, or else it is asked about."""

import difflib
import re
from collections import Counter
from statistics import median
from typing import Any

from swo.domains.scheduling.formats.tables import keywords
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINE
from swo.domains.scheduling.model.lines import MOST_LINES
from swo.errors import InputError, show, warn
from swo.files.questions import Offer, column_as
from swo.files.record import IGNORE
from swo.files.tables.cells import Cells, is_blank
from swo.files.tables.columns import Column, words_of
from swo.files.tables.options import settle_column
from swo.files.tables.sheet import key_of
from swo.files.tables.vocabulary import WEAK, given_meaning

# Numbers under these words are seldom a line's durations.
_OTHER_NUMBERS = re.compile(
    r"\b(qty|quantity|amount|count|units|pieces|pcs|priority|prio|rank|price|value|revenue|margin|cost|penalty|"
    r"length|width|size|volume|kg|tons|metres|meters|customer|client|item|article|sku|part|batch|lot|id|no|nr|number|"
    r"index|row|unnamed|week|month|year|date|setup|start|end|total|sum|status|code|profit|weight|finish|slack)"
    r"\b(?! ?\d{1,2}$)|^#$|unnamed",
    re.I,
)
_EQUIPMENT = re.compile(
    r"machin|maschin|maquina|macchina|line|lini|ligne|linha|lijn|station|cell|press|mill|mix|oven|ofen|saw|lathe|cnc|"
    r"drill|cut|weld|paint|pack|assembl|grind|polish|print|fill|reactor|kiln|furnace|extru|robot|booth|turn|wash|dry|"
    r"sand|bend|laser|inspect|test|sew|coat|form|cast|mould|mold|finishing"
)
_SERIAL = re.compile(r"(.*?)[ _#.-]*(?:\d{1,4}|\b[A-Z]|(?<=[a-z_])[A-Z])")
_UNTELLING = re.compile(r"[^l]?|m[ac].*|op.*|st.*|w[cs]|work.*|pro.*|task|phase|time|resource")
_COST = re.compile(r"costs?(?: on)?[ :_]+(.+)|(.+?)[ _]costs?", re.I)
_LIKE_SIZE = 3  # Durations on different lines are seldom further apart than this factor.

ByLine = list[dict[str, Any] | None]  # for each row


def choose(
    reading: PlantReading, cells: Cells, others: list[Column], *, are_listed: bool, has_a_goal: bool
) -> tuple[list[Column], list[Column]]:
    """The columns that are lines, and those that hold no durations at all.

    A table that has a goal, such as due dates, is a plant's. Its other columns of durations are then taken for lines.
    """
    lines, rest = [], []
    for column in others:
        verdict = _is_line(reading, cells, column, are_listed)
        lines += [column] * (verdict is True)
        rest += [column] * (verdict is None)
    if len(lines) > MOST_LINES:
        raise InputError(f"{cells.sheet.name} has {len(lines):,} lines; the limit is {MOST_LINES:,}")
    stems = Counter(map(stem_of, lines))
    doubtful = [column for column in lines if cells.filled(column) and not shows_a_line(reading, cells, column, stems)]
    sure = [column for column in lines if column not in doubtful]
    if not doubtful or (cells.options.routing and not sure):
        return lines, rest
    if not sure and not has_a_goal:
        return [], rest + doubtful
    taken = []
    for column in doubtful:
        signs = (not sure or _is_like(cells, column, sure)) + (len(cells.filled(column)) < len(cells))
        if not signs:
            _ask(cells, column, "is unlike the columns of the lines")
            lines.remove(column)
        elif signs == 1 or not sure:  # Gaps, as where a line cannot run a task, are a second sign.
            taken.append(column)
    if taken:
        names = ", ".join(show(column.text) for column in taken[:5]) + " and others" * (len(taken) > 5)
        advice = f"to confirm that or not, {settle_column(taken[0].text, LINE, IGNORE)}, or list them in --lines"
        warn(f"{cells.place(-1, taken[0])}: nothing but their numbers makes lines of {names}; {advice}")
    return lines, rest


def costs_among(reading: PlantReading, others: list[Column]) -> list[Column]:
    """Each under the name of its line."""
    headings = {key_of(other.heading) for other in others}
    named = ((column, _COST.fullmatch(column.heading)) for column in others)
    costs = [column._replace(heading=found[1] or found[2]) for column, found in named if found]
    return [column for column in costs if column.heading in reading.lines or key_of(column.heading) in headings]


def read(reading: PlantReading, cells: Cells, columns: list[Column], parse: Any, meaning: str) -> ByLine:
    by_line: dict[str, list[Any]] = {}
    for column in columns:
        is_group = column.heading not in reading.lines and key_of(column.heading) in reading.groups
        line = (
            column.heading if is_group and meaning == LINE else reading.lines.of_heading(column.heading, cells, column)
        )
        if line in by_line:
            advice = "rename one of them" if line == column.heading else "rename one, or give --spellings distinct"
            cells.fault(-1, column, f"a second column for the line {show(line)}; {advice}")
        by_line[line] = cells.read(column, parse)
        cells.mean(column, meaning)
    if not by_line:
        return [None] * len(cells)
    rows: list[dict[str, Any]] = [{} for _ in range(len(cells))]
    for line, values in by_line.items():
        for row, value in zip(rows, values, strict=True):
            if value is not None:
                row[line] = value
    return [row or None for row in rows]


def are_parallel(columns: list[Column], *, have_gaps: bool) -> bool:
    """'Press 1' and 'Press 2' do the same work. 'M1' and 'M2' need not, though gaps suggest it."""
    stems = Counter(map(stem_of, columns))
    alike = {stem: count for stem, count in stems.items() if stem is not None and count > 1}
    if have_gaps:
        return bool(alike)
    return len(stems) == len(alike) == 1 and not _UNTELLING.fullmatch(next(iter(alike)))


def stem_of(column: Column) -> str | None:
    """'Line' for 'Line 2' or 'Line B'. None if the heading has no such serial."""
    found = _SERIAL.fullmatch(column.heading) if len(column.heading) < 100 else None
    return key_of(found[1]) if found else None


def _is_line(reading: PlantReading, cells: Cells, column: Column, are_listed: bool) -> bool | None:
    """None if it holds no durations, and False if it has been asked about."""
    if _is_named(reading, cells, column):
        return True
    values = {cell for cell in cells.sheet.column(column.index)[:1000] if not is_blank(cell)}
    values = values or set(cells.filled(column))
    durations = sum(map(cells.looks_like_duration, values))
    is_keyword = keywords.means_every(column.heading) or keywords.means_nothing(column.heading)
    is_other = (
        is_keyword or _OTHER_NUMBERS.search(column.text.replace("_", " ")) or HEADINGS.meaning_of(column.text, {})
    )
    near = _near_meaning(column)
    if values and near:
        _ask(cells, column, f"might be a line, or mean {near}", near)
    elif not durations:
        return None if values or is_other or near or are_listed else True
    elif are_listed:
        _ask(cells, column, "might be a line, but the lines table does not list it")
    elif is_other or 2 * durations < len(values):
        _ask(cells, column, "might be a line, since it holds numbers")
    else:
        return True
    return False


def _near_meaning(column: Column) -> str | None:
    """What a slip of the pen may have been meant as."""
    if stem_of(column) is not None or HEADINGS.meaning_of(column.text, {}):
        return None
    meanings = ("duration", "release", "due", "deadline", "weight", "family", "reject_cost", "resumable")
    words = {
        word: each.meaning for word, each in HEADINGS.words.items() if each.meaning in meanings and each.rank < WEAK
    }
    near = difflib.get_close_matches(key_of(column.heading), words, 1, 0.8)
    return words[near[0]] if near and not _is_equipment(column) else None


def _is_named(reading: PlantReading, cells: Cells, column: Column) -> bool:
    is_listed = column.heading in reading.lines or key_of(column.heading) in reading.groups
    return is_listed or given_meaning(column, cells.options.columns) == LINE


def _is_equipment(column: Column) -> bool:
    return any(map(_EQUIPMENT.match, words_of(column.heading)))


def shows_a_line(reading: PlantReading, cells: Cells, column: Column, stems: Counter[str | None] | None = None) -> bool:
    stem = stem_of(column)
    is_serial = stem is not None and ((stems or Counter())[stem] > 1 or column.heading[-1].isdigit())
    return is_serial or _is_named(reading, cells, column) or _is_equipment(column)


def _is_like(cells: Cells, column: Column, lines: list[Column]) -> bool:
    def size(columns: list[Column]) -> Any:
        numbers = (cells.number(cell) for each in columns for cell in cells.sheet.column(each.index)[:200])
        return median([float(number) for number in numbers if number] or [0])

    own, theirs = size([column]), size(lines[:20])
    return not own or not theirs or bool(theirs / _LIKE_SIZE <= own <= theirs * _LIKE_SIZE)


def _ask(cells: Cells, column: Column, doubt: str, *meanings: str) -> None:
    offers: list[Offer] = column_as(column.text, *meanings, IGNORE, LINE)
    cells.ask(-1, column, f"the column {show(column.text)} {doubt}", *offers)
