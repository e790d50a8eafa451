"""Who sits which exam: a row for each entry, a list in a cell, or a column for each choice."""

import re
from collections.abc import Iterable, Mapping
from itertools import combinations
from typing import Any

import numpy as np

from swo.domains.coloring.formats.tables.sheets import (
    HEADINGS,
    cells_of,
    first_sample,
    is_name,
    samples_in,
    tick_in,
)
from swo.domains.coloring.model import groups
from swo.domains.coloring.model.numbering import Edges
from swo.errors import InputError, show
from swo.files.questions import Offer
from swo.files.source import Source
from swo.files.tables import headings, tidying
from swo.files.tables.cells import Cells, is_blank, unbracketed
from swo.files.tables.columns import Column
from swo.files.tables.numbers import is_number
from swo.files.tables.options import columns_in, settle_column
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
        meanings = HEADINGS.meanings_in(cells, given)
        stems = (found[1] for cell in cells if isinstance(cell, str) and (found := _NUMBERED.fullmatch(cell[:60])))
        choices = sum(HEADINGS.meaning_of(stem, {}) == "exam" for stem in stems)
        has_names = "student" in meanings or any(map(is_name, cells))
        return meanings == {"student", "exam"} or choices + has_names > 2

    found = tidying.as_headed(sheet, given).below(is_heading)
    return None if found is None or _is_a_grid(found) else found


def edges_in(cells: Cells) -> Edges:
    students, exams, choices = _best(cells, "student"), _best(cells, "exam"), _choices(cells)
    if len(choices) > 1 or not exams:
        entries = _by_choice(cells, students, choices)
    else:
        assert students
        entries = _by_entry(cells, students, exams)
    teachers = [each for each in cells.columns if _TEACHERS.match(key_of(each.heading)) and each != students]
    headings.ignore(cells, (each for each in teachers if not given_meaning(each, cells.options.columns)))
    cells.faults.raise_any()
    if len({name for name, _ in entries}) == len(set(entries)) > 1:
        cause = "no student has two exams, so nothing shows a clash"
        raise InputError(f"{cells.sheet.name}: {cause}; expected a row for each student and exam")
    return conflicts(entries, ())


def _by_choice(cells: Cells, students: Column | None, choices: list[Column]) -> list[tuple[Any, str]]:
    """Each row is a student."""
    spellings, names = Spellings("exam"), cells.read(students, cells.label)
    entries = []
    for column in [students] if students else ():
        cells.mean(column, "student")
    for column in choices:
        cells.mean(column, "exam")
        taken = ((row, exam) for row, exams in enumerate(_names(cells, column, may_be_lists=False)) for exam in exams)
        entries += [(names[row] or row, spellings.of_cell(exam, cells, row, column)) for row, exam in taken]
    return entries


def _by_entry(cells: Cells, students: Column, exams: Column) -> list[tuple[Any, str]]:
    cells.mean(students, "student")
    cells.mean(exams, "exam")
    if (
        _is_unique(cells, exams)
        and key_of(students.heading).endswith("s")
        and all(map(is_number, cells.filled(students)))
    ):
        cells.fault(-1, students, "this column counts the students; expected a row for each student and exam")
    who = _names(cells, students, may_be_lists=_is_unique(cells, exams))
    what = _names(cells, exams, may_be_lists=_is_unique(cells, students))
    spellings, entries, last = Spellings("exam"), [], list[str]()
    is_report = not _is_unique(cells, exams)  # It may name a student on the first of several rows only.
    for row, (names, taken) in enumerate(zip(who, what, strict=True)):
        last = names or (last if is_report else [])
        if taken and not last and is_report:
            cells.fault(row, students, f"{students.heading} is empty")
        entries += [
            (name, spellings.of_cell(exam, cells, row, exams)) for exam in taken for name in last or [f"row {row}"]
        ]
    return entries


def conflicts(entries: Iterable[tuple[Any, str]], exams: Iterable[str]) -> Edges:
    """From pairs of a student and an exam. The `exams` are there even if nobody sits them."""
    students: dict[Any, int] = {}
    numbers = {name: number for number, name in enumerate(exams)}
    pairs = [(students.setdefault(who, len(students)), numbers.setdefault(exam, len(numbers))) for who, exam in entries]
    sittings = groups.of_rows(np.array(pairs, np.int32).reshape(-1, 2))
    sizes = np.bincount(sittings.members, minlength=len(numbers))
    return Edges(list(numbers), sittings.pairs(len(numbers)), sizes=sizes)


def guess(source: Source, options: Mapping[str, Any]) -> list[Offer]:
    """Two columns that all but tell the rows apart. Any earlier column, and any of numbers, goes with one of them."""
    columns = profiles_of(headed(source.samples[0]))[:_MOST_COLUMNS_GUESSED] if source.samples else []
    repeating = [
        each
        for each in columns
        if (len(each.cells) > 3 or len(columns) == 2) and each.is_full and 1 < len(each.values) < len(each.cells)
    ]
    numeric = [each for each in columns if each.is_numeric and not each.is_unique]
    meanings = {each: HEADINGS.meaning_of(each.heading, {}) for each in repeating}
    for pair in combinations(repeating, 2):
        student, exam = sorted(pair, key=lambda each: (meanings[each] == "exam") - (meanings[each] == "student"))
        fits = 10 * student.count_pairs(exam) >= 9 * len(exam.cells) and not student.determines(exam)
        before = [each for each in columns[: columns.index(pair[1])] if not each.is_unique]
        if fits and all(student.determines(each) or exam.determines(each) for each in numeric + before):
            orders = [(student, exam), (exam, student)][: 1 if any(meanings[each] for each in pair) else 2]
            return [
                Offer(
                    {"columns": {one.heading: "student", other.heading: "exam"}},
                    f"if {show(other.heading)} names exams, and {show(one.heading)} who sits them",
                )
                for one, other in orders
            ]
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
        text = unbracketed(text) if may_be_lists else text

        return list(
            filter(None, (cells.label(part, column) for part in (re.split(marks, text) if may_be_lists else [text])))
        )

    marks = _marks_in(list(map(text_of, cells.filled(column)))) if may_be_lists else ""
    return [names or [] for names in cells.read(column, parse)]


def _marks_in(texts: list[str]) -> str:
    """What parts the names in these lists. Spaces do only between codes, such as 'MA101 PH101'."""
    if any(re.search(r"[;|\n]", text) for text in texts):
        return r"[;|\n]"
    are_codes = all(re.fullmatch(r"\D*\d\w*", word) for text in texts for word in text.split())
    return " " if are_codes and not any("," in text for text in texts) else ","


def _is_unique(cells: Cells, column: Column) -> bool:
    return len(set(cells.filled(column))) == len(cells)


def _is_a_grid(sheet: Sheet) -> bool:
    """A pupil's class may stand beside the ticks. A registry has flags too, but names a student on several rows."""
    columns = profiles_of(sheet)
    ticked = [each for each in columns if each.values and all(tick_in(value) is not None for value in each.values)]
    students = [each for each in columns if HEADINGS.meaning_of(each.heading, {}) == "student"]
    return len(ticked) > 1 and all(each.is_unique for each in students)
