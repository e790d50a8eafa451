"""What the readers of a plant's tables share."""

from collections.abc import Collection, Mapping
from typing import Any

from swo.domains.scheduling.formats.tables import keywords
from swo.domains.scheduling.formats.tables.guesses import ask_what_columns_mean
from swo.domains.scheduling.formats.tables.task_headings import NAMING
from swo.errors import InputError, show, warn
from swo.files.tables import tidying
from swo.files.tables.cells import CellError, Cells
from swo.files.tables.columns import Column
from swo.files.tables.reading import Reading, heading_of
from swo.files.tables.shape import note_broken_cells
from swo.files.tables.sheet import ROWS_BEFORE_A_HEADING, Sheet, key_of
from swo.files.tables.spellings import Spellings
from swo.files.tables.vocabulary import Vocabulary


class PlantReading(Reading):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.lines = Spellings("line")
        self.has_objective = self.has_zone = False
        self.listed_lines: dict[str, dict[str, Any]] = {}  # the fields of each, from the lines table
        self.groups: dict[str, list[str]] = {}  # the lines of each work centre, by its key
        self.families = Spellings("family")
        self.family_places: dict[str, str] = {}  # where each family that tasks and lines use first stands
        self.setup_families: Collection[str] = ()  # the keys of those that the setups name
        self.task_families: Collection[str] = ()  # and of those that tasks have
        self.task_rows: dict[str, list[int]] = {}  # in the tasks table
        self.job_cells: tuple[Cells, dict[str, int]] | None = None  # the table of jobs, and the row of each key
        self.job_windows: dict[str, list[Any]] = {}  # from the table of jobs, by key
        self._doubted: set[tuple[str, str]] = set()

    def open_tasks(self, vocabulary: Vocabulary, most_tasks: int) -> Cells | None:
        if "tasks" not in self.sheets:
            return None
        self.take_index("tasks", vocabulary, *NAMING)
        sheet, given = tidying.without_total(self.sheets["tasks"]), self.options.columns
        if len(sheet.rows) > most_tasks + 100:
            raise InputError(f"{sheet.name} has {len(sheet.rows):,} rows; the limit is {most_tasks:,} tasks")
        sheet = tidying.as_headed(sheet, given)
        heading = heading_of(sheet, vocabulary, given) or _named_by_the_user(sheet, given)
        heading = heading or tidying.heading_without_a_corner(sheet)
        below = sheet.below(lambda cells: cells is heading)
        if below is None:
            note_broken_cells(sheet, sheet.rows[:2], self.faults)
            self.faults.raise_any()
            raise ask_what_columns_mean(sheet, vocabulary, given, "found no heading that swo knows")
        return self.cells_of("tasks", tidying.with_units_in_heading(_with_a_corner(below, vocabulary, given)))

    def keys_under(self, table: str, vocabulary: Vocabulary, *meanings: str) -> set[str]:
        """A look ahead at some columns of a table that is yet to be read."""
        given = self.options.columns
        sheet = self.sheets.get(table)
        sheet = sheet and sheet.below(lambda cells: vocabulary.meanings_in(cells, given) >= {*meanings})
        if sheet is None:
            return set()
        headings = enumerate(sheet.rows[0].cells)
        columns = [index for index, cell in headings if vocabulary.meanings_in([cell], given) & {*meanings}]
        return {key_of(cell) for index in columns for cell in set(sheet.column(index))}

    def members_of(self, name: str) -> list[str]:
        """A work centre's lines. Any other name is that of one line."""
        return [name] if name in self.lines else self.groups.get(key_of(name), [name])

    def is_every_family(self, word: str) -> bool:
        return keywords.means_every(word) and key_of(word) not in self.task_families

    def names_a_line(self, word: str, cells: Cells, column: Column) -> bool:
        """While a column is being read. A keyword names no line, unless one is already known by that name."""
        if word in self.lines:
            return True
        if keywords.is_unclear(word):
            raise CellError("expected the names of lines")
        return not (keywords.means_every(word) or self._is_nothing(word, cells, column))

    def line_names(self, cells: Cells, column: Column | None) -> list[str | None]:
        def parse(cell: Any, column: Column) -> str | None:
            word = cells.label(cell, column)
            return word if self.names_a_line(word, cells, column) else None

        return cells.read(column, parse)

    def families_in(self, cells: Cells, column: Column | None) -> list[str | None]:
        def parse(cell: Any, column: Column) -> str | None:
            word = cells.label(cell, column)
            if self.is_every_family(word):
                self._doubt(word, cells, column)
                return None
            return word if key_of(word) in self.setup_families or not self._is_nothing(word, cells, column) else None

        families = self.families.of_names(cells.read(column, parse), cells, column)
        for row, family in enumerate(families):
            if family and column and family not in self.family_places:
                self.family_places[family] = cells.place(row, column)
        return families

    def own_family(self, name: str, cells: Cells, row: int, column: Column) -> str:
        """A task without a family goes by its name in the setups."""
        family = self.families.of_cell(name, cells, row, column)
        self.family_places.setdefault(family, cells.place(row, column))
        return family

    def _is_nothing(self, word: str, cells: Cells, column: Column) -> bool:
        if keywords.is_error(word):
            raise CellError("expected a name; mend or empty it")
        is_nothing = keywords.means_nothing(word)
        if is_nothing and not keywords.means_empty(word):
            self._doubt(word, cells, column)
        return is_nothing

    def _doubt(self, word: str, cells: Cells, column: Column) -> None:
        if (column.heading, word) not in self._doubted:
            self._doubted.add((column.heading, word))
            warn(f"{cells.here}: {column.heading} is {show(word)}, which was read as an empty cell, not as a name")


def _named_by_the_user(sheet: Sheet, given: Mapping[str, str]) -> list[Any] | None:
    keys = set(map(key_of, given))
    return next((cells for _, cells in sheet.rows[:ROWS_BEFORE_A_HEADING] if keys & set(map(key_of, cells))), None)


def _with_a_corner(sheet: Sheet, vocabulary: Vocabulary, given: Mapping[str, str]) -> Sheet:
    """A first column without a heading names the tasks, if no other does."""
    heading = sheet.rows[0].cells
    if heading[0] != "" or not any(sheet.column(0)) or vocabulary.meanings_in(heading, given) & {*NAMING}:
        return sheet
    return sheet.under(["task", *heading[1:]])
