"""What the readers of a plant's tables share."""

from typing import Any

from swo.tables.cells import Cells
from swo.tables.column import Column
from swo.tables.reading import Reading
from swo.tables.spellings import Spellings


class PlantReading(Reading):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.lines = Spellings("line")
        self.families = Spellings("family")
        self.family_places: dict[str, str] = {}  # where each family that tasks and lines use first stands

    def families_in(self, cells: Cells, column: Column | None) -> list[str | None]:
        families = self.families.of_column(cells, column)
        for row, family in enumerate(families):
            if family and column and family not in self.family_places:
                self.family_places[family] = cells.place(row, column)
        return families
