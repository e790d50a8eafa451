"""What shows that a table is a plant's or a project's."""

from collections.abc import Mapping
from typing import Any

from swo.domains.scheduling.formats.tables import guesses, roles
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINKS, NAMING, PROJECT_HEADINGS, WORK
from swo.domains.scheduling.formats.tables.windows import columns as window_columns
from swo.errors import show
from swo.files.questions import Offer
from swo.files.source import Source
from swo.files.tables import tidying
from swo.files.tables.cells import is_blank
from swo.files.tables.headings import end_columns
from swo.files.tables.options import columns_in, sheets_in
from swo.files.tables.reading import heading_of
from swo.files.tables.sheet import Sheet, key_of, text_of
from swo.files.workbooks import book

_TIMES = {*WORK, "due", "release", "deadline"}
_ROWS_SEEN = 5


def evidence(source: Source, options: Mapping[str, Any]) -> str | None:
    for name in source.workbook.names if book.is_workbook(source.data) else ():
        if (sheets_in(options).get(name) or roles.role_of(name)[0]) in ("tasks", "operations", "orders"):
            return f"its sheet {show(name)} holds the tasks"
    return next(filter(None, (_shown_by(sample, columns_in(options)) for sample in source.samples)), None)


def guess(source: Source, options: Mapping[str, Any]) -> list[Offer]:
    return guesses.offers_for(source.samples[0], HEADINGS, columns_in(options)) if len(source.samples) == 1 else []


def _shown_by(sheet: Sheet, given: Mapping[str, str]) -> str | None:
    """An edge list may have a column of IDs or of times too, but its heading names the ends of an edge."""
    sheet = tidying.as_headed(sheet, given)
    heading = heading_of(sheet, HEADINGS, given) or tidying.heading_without_a_corner(sheet)
    if heading is None:
        return None
    at = next(at for at, row in enumerate(sheet.rows) if row.cells is heading)
    below = [
        ["" if is_blank(cell) else text_of(cell) for cell in row.cells] for row in sheet.rows[at + 1 :][:_ROWS_SEEN]
    ]
    meanings = HEADINGS.meanings_in(heading, given)
    has_windows = window_columns.are_among(heading, given)
    telling = [cell for cell in heading if key_of(cell) not in ("", "name", "title")]
    has_names, has_tasks = bool(meanings & {*NAMING}), bool(HEADINGS.meanings_in(telling, given) & {"task", "job"})
    if any(end_columns(row.cells) for row in sheet.rows[: at + 1]) and not (has_tasks and "duration" in meanings):
        return None
    has_numbers = not below or any(character.isdigit() for row in below for cell in row for character in cell)
    signs = (
        meanings & _TIMES and has_numbers and (at == 0 or len(meanings) > 1),
        has_names and (meanings & {*LINKS} or len(meanings) > 2),
        has_names and {"start", "finish"} <= PROJECT_HEADINGS.meanings_in(heading, given),
        has_windows and has_numbers and meanings & {*WORK, "lines", "task", "job"},
        has_tasks and has_numbers and len(telling) > 2,
    )
    if any(signs):
        meanings |= {"windows"} if has_windows else set()
        return f"its headings mean {', '.join(sorted(meanings)).replace('_', ' ')}"
    numbers = [cell[0].isdigit() for row in below for cell in row[max(len(meanings), 1) :] if cell]
    is_wide = len(heading) > 2 or (at == 0 and not any(row[0].isdigit() for row in below))
    is_one = (has_names or heading[0] == "") and is_wide and numbers and all(numbers)
    return "each row has a name, and then numbers" if is_one else None
