"""Who sits which exam: a row for each entry, a list in a cell, or a column for each choice."""

import re
from collections.abc import Iterable, Mapping
from itertools import combinations
from typing import Any

import numpy as np

from swo.domains.coloring.formats.tables.sheets import HEADINGS, cells_of, columns_in, first_sample, samples_in, tick_in
from swo.domains.coloring.model import groups
from swo.domains.coloring.model.numbering import Edges
from swo.errors import InputError
from swo.files.questions import Offer
from swo.files.source import Source
from swo.files.tables import headings, tidying
from swo.files.tables.cells import Cells, is_blank
from swo.files.tables.columns import Column
from swo.files.tables.numbers import is_number
from swo.files.tables.options import settle_column
from swo.files.tables.profiles import headed, profiles_of
from swo.files.tables.sheet import Sheet, key_of, text_of
from swo.files.tables.spellings import Spellings
from swo.files.tables.vocabulary import GIVEN, WEAK, Match, given_meaning

_NUMBERED = re.compile(r"(\D+?)[ _#.-]*\d{1,2}")
_TEACHERS = re.compile(r"teacher|lecturer|instructor|professor|invigilator|examiner")
_MOST_COLUMNS_GUESSED = 12


def evidence(source: Source, options: Mapping[str, Any]) -> str | None:
    has_one = any(under_heading(sample, options) for sample in samples_in(source, options))
    return "its headings name students and exams" if has_one else None


def read(source: Source, **options: Any) -> Edges:
    first_sample(source, options)
    for sample in (sample for sample in samples_in(source, options) if under_heading(sample, options)):
        source.record.layout = "students and their exams"
        sheet = under_heading(source.whole(sample), options)
        return edges_in(cells_of(sheet or sample, "enrolments", source, options))
    raise InputError(f"found no columns of students and of exams; {settle_column('NAME', 'student', 'exam')}")


def under_heading(sheet: Sheet, options: Mapping[str, Any]) -> Sheet | None:
    given = columns_in(options)

    def is_heading(cells: list[Any]) -> bool:
        words = [found[1] for cell in cells if isinstance(cell, str) and (found := _NUMBERED.fullmatch(cell[:60]))]
        meanings = HEADINGS.meanings_in(cells, given)
        return "student" in meanings and (
            "exam" in meanings or (len(words) > 1 and "exam" in HEADINGS.meanings_in(words, {}))
        )

    found = tidying.as_headed(sheet, given).below(is_heading)
    return (
        None
        if found is None or ("exam" not in HEADINGS.meanings_in(found.rows[0].cells, given) and _has_ticks(found))
        else found
    )


def edges_in(cells: Cells) -> Edges:
    students, exams = _best(cells, "student"), _best(cells, "exam")
    assert students
    choices = _choices(cells) if not exams or len(_choices(cells)) > 1 else [exams]
    cells.mean(students, "student")
    for column in choices:
        cells.mean(column, "exam")
    headings.ignore(
        cells,
        (
            each
            for each in cells.columns
            if _TEACHERS.match(key_of(each.heading)) and each != students and not cells.options.columns
        ),
    )
    who = _names(cells, students, may_be_lists=len(choices) == 1 and _is_unique(cells, choices[0]))
    what = [_names(cells, column, may_be_lists=_is_unique(cells, students) and len(choices) == 1) for column in choices]
    entries = []
    last: list[str] = []
    spellings = Spellings("exam")
    for row, (names, *taken) in enumerate(zip(who, *what, strict=True)):
        last = names or last  # A report names a student on the first row only.
        if any(taken) and not last:
            cells.fault(row, students, f"{students.heading} is empty")
        for column, listed in zip(choices, taken, strict=True):
            entries += [(name, spellings.of_cell(exam, cells, row, column)) for exam in listed for name in last or [""]]
    cells.faults.raise_any()
    if len({name for name, _ in entries}) == len(set(entries)) > 3 or _are_counts(cells, students, choices):
        cause = f"no {students.heading} has two exams, or the column only counts them, so nothing shows a clash"
        raise InputError(f"{cells.place(-1, students)}: {cause}; expected a row for each student and exam")
    return conflicts(entries, ())


def conflicts(entries: Iterable[tuple[Any, str]], exams: Iterable[str]) -> Edges:
    """From pairs of a student and an exam. The `exams` are there even if nobody sits them."""
    students: dict[Any, int] = {}
    numbers = {name: number for number, name in enumerate(exams)}
    pairs = [(students.setdefault(who, len(students)), numbers.setdefault(exam, len(numbers))) for who, exam in entries]
    return Edges(list(numbers), groups.of_rows(np.array(pairs, np.int32).reshape(-1, 2)).pairs(len(numbers)))


def guess(source: Source, options: Mapping[str, Any]) -> list[Offer]:
    """Two columns whose pairs tell the rows apart, where every number goes with the one or with the other."""
    columns = profiles_of(headed(source.samples[0]))[:_MOST_COLUMNS_GUESSED] if source.samples else []
    repeating = [each for each in columns if each.is_full and 1 < len(each.values) < len(each.cells)]
    numeric = [each for each in columns if each.is_numeric and not each.is_unique]
    for pair in combinations(repeating, 2):
        student, exam = sorted(pair, key=lambda each: HEADINGS.meaning_of(each.heading, {}) == "exam")
        fits = student.is_unique_with(exam) and HEADINGS.meaning_of(exam.heading, {}) != "student"
        if fits and all(student.determines(each) or exam.determines(each) for each in numeric):
            named = {student.heading: "student", exam.heading: "exam"}
            return [Offer({"columns": named}, "if it says who sits which exam")]
    return []


def _best(cells: Cells, meaning: str) -> Column | None:
    """Among columns that fit equally well, an ID is surer than a name."""
    found = zip(HEADINGS.matches(cells.columns, cells.options.columns), cells.columns, strict=True)
    rivals = [(match, column) for match, column in found if match and match.meaning == meaning]

    def merit(rival: tuple[Match, Column]) -> Any:
        match, column = rival
        return match.rank == GIVEN, match.rank < WEAK, match.is_id, len(set(cells.sheet.column(column.index)))

    return max(rivals, key=merit)[1] if rivals else None


def _choices(cells: Cells) -> list[Column]:
    """'Course 1', 'Course 2', and any that the user calls exams."""
    given = cells.options.columns
    stems = ((column, _NUMBERED.fullmatch(column.heading[:60])) for column in cells.columns)
    return [
        column
        for column, stem in stems
        if (given_meaning(column, given) or (stem and HEADINGS.meaning_of(stem[1], {}))) == "exam"
    ]


def _names(cells: Cells, column: Column, *, may_be_lists: bool) -> list[list[str]]:
    """A cell holds a list only where the other column has each name once."""

    def parse(cell: Any, column: Column) -> list[str]:
        text = "" if is_blank(cell) else text_of(cell)
        if may_be_lists and text[:1] + text[-1:] in ("[]", "{}"):
            text = re.sub(r"['\"]", "", text[1:-1])
        marks = r"[;|\n]" if has_strong_marks else ","
        return list(
            filter(None, (cells.label(part, column) for part in (re.split(marks, text) if may_be_lists else [text])))
        )

    has_strong_marks = may_be_lists and any(re.search(r"[;|\n]", str(cell)) for cell in cells.filled(column))
    return [names or [] for names in cells.read(column, parse)]


def _is_unique(cells: Cells, column: Column) -> bool:
    return len(set(cells.filled(column))) == len(cells)


def _are_counts(cells: Cells, students: Column, choices: list[Column]) -> bool:
    """A list of exams, each with its number of students."""
    return (
        len(choices) == 1
        and len(cells) > 3
        and _is_unique(cells, choices[0])
        and key_of(students.heading).endswith("s")
        and all(map(is_number, cells.filled(students)))
    )


def _has_ticks(sheet: Sheet) -> bool:
    return all(tick_in(cell) is not None for row in sheet.rows[1:50] for cell in row.cells[-2:])
