"""Activities on arrows. Each follows those that end at the event where it begins."""

from typing import Any

from swo.domains.scheduling.formats.tables.links import Link
from swo.domains.scheduling.formats.tables.project.outline import check_link_count
from swo.domains.scheduling.formats.tables.project.task_table import ProjectTable
from swo.domains.scheduling.formats.tables.task_headings import LINKS
from swo.files.tables.dates import is_date
from swo.files.tables.headings import end_columns


def links_in(table: ProjectTable) -> list[Link]:
    cells, ends = table.cells, end_columns(table.cells.sheet.rows[0].cells) or ()
    columns = [column for index in ends for column in table.others if column.index == index]
    if len(columns) < 2 or table.columns(*LINKS) or any(map(is_date, cells.filled(columns[0])[:5])):
        return []
    for column, meaning in zip(columns, ("source", "target"), strict=True):
        table.others.remove(column)
        cells.require(column)
        cells.mean(column, meaning)
    tails, heads = (cells.read(column, cells.label) for column in columns)
    ending: dict[Any, list[int]] = {}
    for row, event in enumerate(heads):
        ending.setdefault(event, []).append(row)
    check_link_count(sum(len(ending.get(event, ())) for event in tails))
    return [Link(before, row) for row, event in enumerate(tails) if event for before in ending.get(event, ())]
