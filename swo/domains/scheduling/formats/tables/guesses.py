"""What the columns of a tasks table might mean, going by their cells. A guess is only ever offered, never acted on."""

import re
from collections.abc import Callable, Mapping

from swo.domains.scheduling.formats.tables.task_headings import LINE, LINKS, NAMING, PROJECT_HEADINGS
from swo.errors import InputError
from swo.files.questions import Offer, question
from swo.files.record import IGNORE
from swo.files.tables.options import settle_column
from swo.files.tables.profiles import Profile, headed, profiles_of
from swo.files.tables.sheet import Sheet
from swo.files.tables.vocabulary import Vocabulary

_MOST_LINES_OFFERED = 30
_WEIGHTS = set(map(str, range(1, 11)))
_LENGTH = re.compile(r"\d[\d.,:]* ?[^\W\d]{0,8}\??")
_LINK_TERMS = re.compile(r"(?<=\d)[A-Z]{2}.*|\+.*")


def ask_what_columns_mean(sheet: Sheet, vocabulary: Vocabulary, given: Mapping[str, str], cause: str) -> InputError:
    if offers := offers_for(sheet, vocabulary, given):
        return question(f"{sheet.name}: {cause}", *offers)
    expected = "expected a column named task or job, and one named duration or one for each line"
    return InputError(f"{sheet.name}: {cause}; {expected}; for another name, {settle_column('NAME', 'duration')}")


def offers_for(sheet: Sheet, vocabulary: Vocabulary, given: Mapping[str, str]) -> list[Offer]:
    columns = profiles_of(headed(sheet))
    known = {each: meaning for each in columns if (meaning := vocabulary.meaning_of(each.heading, given))}
    known |= {
        each: IGNORE
        for each in columns
        if each not in known and PROJECT_HEADINGS.meaning_of(each.heading, {}) == IGNORE
    }
    if not columns or not columns[0].cells or (known.get(columns[0]) == "lines" and columns[0].is_unique):
        return []
    guess = _Guess(columns, known)
    guessed = guess.meanings()
    if "duration" not in guessed.values():
        return []
    offer = Offer({"columns": guessed}, f"if its rows are {'the operations of jobs' if guess.has('step') else 'tasks'}")
    numeric = [each for each in columns if each not in known and each.is_numeric and not each.counts_rows]
    if len(numeric) < 2 or guess.has("step", "lines", *LINKS) or len(numeric) > _MOST_LINES_OFFERED:
        return [offer]
    as_lines = {name: meaning for name, meaning in guessed.items() if meaning != IGNORE} | {
        each.heading: LINE for each in numeric
    }
    wide = [
        Offer({"columns": as_lines, "routing": routing}, f"if each column of numbers is a line, and a job {does}")
        for routing, does in (("steps", "visits them in order"), ("choice", "needs one of them"))
    ]
    is_complete = all(guessed[each.heading] != IGNORE and guessed[each.heading] != "task" for each in numeric)
    return [offer, *wide] if is_complete else [*wide, offer]


def holds_links(column: Profile, names: Profile) -> bool:
    """Whether it names other rows, and leaves some without a link."""
    if column is names or column.is_full or not column.values or not names.is_unique:
        return False
    for cell, name in zip(column.cells, names.cells, strict=True):
        parts = [cell] if cell in names.values else re.split(r" ?[,;] ?", cell)
        linked = {_LINK_TERMS.sub("", part).strip() for part in parts if part}
        if name in linked or not linked <= names.values:
            return False
    return True


class _Guess:
    def __init__(self, columns: list[Profile], known: dict[Profile, str]) -> None:
        self._columns = columns
        self._known = known
        self._guessed: dict[Profile, str] = {}

    def meanings(self) -> dict[str, str]:
        links = [(each, key) for key in self._columns for each in self._open() if holds_links(each, key)]
        if links:
            self._of_a_project(*links[0])
        else:
            self._of_a_plant()
        return {each.heading: self._guessed.get(each, IGNORE) for each in self._columns if each not in self._known}

    def has(self, *meanings: str) -> Profile | None:
        return next((each for each, meaning in (self._known | self._guessed).items() if meaning in meanings), None)

    def _of_a_project(self, links: Profile, key: Profile) -> None:
        self._guessed[links] = "successors" if links.cells[0] and not links.cells[-1] else "predecessors"
        if key not in self._known:
            self._guessed[key] = "id"
        self._take("duration", _holds_lengths)
        self._take("task", lambda each: each.is_full and not each.is_numeric and not each.is_dated)

    def _of_a_plant(self) -> None:
        first = self._columns[0]
        if not self.has(*NAMING) and (first.counts_rows or not first.is_numeric or len(self._columns) > 2):
            self._take("task" if first.is_unique else "job", lambda each: each is first)
        job = self.has("job", "task")
        if job and not job.is_unique:
            self._take("step", lambda each: _counts_steps(each, job))
        self._take("lines", lambda each: not (each.is_unique or each.is_dated or _holds_lengths(each)) and each.is_full)
        if job and not job.is_unique and sum(each.is_numeric for each in self._open()) > 1:
            self._take("lines", lambda each: each.is_numeric)
        self._take("duration", lambda each: _holds_lengths(each) and not each.counts_rows)
        self._take("duration", _holds_lengths)
        if sum(each.is_dated for each in self._open()) > 1:
            self._take("release", lambda each: each.is_dated)
        self._take("due", lambda each: each.is_dated)
        if duration := self.has("duration"):
            self._take("due", lambda each: each.is_numeric and _is_above(each, duration))
        if self.has("due") and duration:
            self._take("weight", lambda each: each.is_numeric and each.values <= _WEIGHTS)

    def _open(self) -> list[Profile]:
        return [each for each in self._columns if each not in self._known and each not in self._guessed]

    def _take(self, meaning: str, fits: Callable[[Profile], bool]) -> None:
        if not self.has(meaning) and (column := next(filter(fits, self._open()), None)):
            self._guessed[column] = meaning


def _holds_lengths(column: Profile) -> bool:
    return column.is_full and all(_LENGTH.fullmatch(value) for value in column.values)


def _counts_steps(column: Profile, job: Profile) -> bool:
    """Every job's first row has the same number."""
    firsts = dict(zip(reversed(job.cells), reversed(column.cells), strict=True))
    return column.is_numeric and len(set(firsts.values())) == 1 < len(column.values)


def _is_above(column: Profile, other: Profile) -> bool:
    """In four rows of five, as due dates are above durations."""
    wholes = (
        [int(found[0]) if (found := re.match(r"\d{1,18}", cell)) else 0 for cell in each.cells]
        for each in (column, other)
    )
    return 5 * sum(map(int.__ge__, *wholes)) >= 4 * len(column.cells)
