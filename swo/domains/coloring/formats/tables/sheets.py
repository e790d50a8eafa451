"""What the readers of a graph's tables share."""

from collections.abc import Mapping
from typing import Any

from swo.errors import InputError, show
from swo.files.record import IGNORE
from swo.files.source import Source
from swo.files.tables.cells import FLAGS, Cells, is_blank
from swo.files.tables.faults import Faults
from swo.files.tables.names import Names
from swo.files.tables.options import TableOptions, columns_in, sheets_in
from swo.files.tables.reading import check_meanings
from swo.files.tables.sheet import Sheet, key_of, text_of
from swo.files.tables.vocabulary import Vocabulary

HEADINGS = Vocabulary(Names(__package__), student="@student", exam="@exam")
OPTIONS = ("columns", "sheets", "spellings", "bandwidth")
MEANINGS = ("student", "exam", "source", "target", "weight")


def samples_in(source: Source, options: Mapping[str, Any]) -> list[Sheet]:
    """Without the sheets that the user has set aside, or only those that the user has given a role."""
    roles = sheets_in(options)
    by_label = {key_of(f"sheet {show(name)}"): role for name, role in roles.items()}
    chosen = [sample for sample in source.samples if by_label.get(key_of(sample.name), IGNORE) != IGNORE]
    return chosen or [sample for sample in source.samples if key_of(sample.name) not in by_label]


def first_sample(source: Source, options: Mapping[str, Any]) -> Sheet:
    check_meanings(columns_in(options), MEANINGS)
    for sample in samples_in(source, options):
        return sample
    raise InputError("found no table")


def cells_of(sheet: Sheet, role: str, source: Source | None, options: Mapping[str, Any]) -> Cells:
    """Of a sheet that starts at its heading. The source's record gains it, and its other sheets as ignored."""
    cells = Cells(
        sheet, TableOptions(columns=columns_in(options), spellings=options.get("spellings")), Faults(), None, role
    )
    if source:
        source.record.tables.append(cells.record)
        for other in (other for other in source.samples if other.name != sheet.name):
            source.record.add_table(other.name, IGNORE)
    return cells


def is_name(heading: Any) -> bool:
    """On a timetabler's sheet, a bare name is a student's."""
    return key_of(heading) in ("name", "fullname", "nom", "nombre", "nome", "naam")


def tick_in(cell: Any) -> bool | None:
    """None for a cell that is no tick and no lack of one."""
    return False if is_blank(cell) else FLAGS.get(text_of(cell).lower().removesuffix(".0"))
