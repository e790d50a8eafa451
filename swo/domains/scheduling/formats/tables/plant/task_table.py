"""The columns that a plant's tasks, orders and routings have in common."""

import re
from collections.abc import Iterable
from typing import Any

from swo.domains.scheduling.formats.tables import fields, floor_columns, resources, unknown_columns
from swo.domains.scheduling.formats.tables.plant import durations
from swo.domains.scheduling.formats.tables.plant.durations import Time, Work
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.resources import Resources
from swo.domains.scheduling.formats.tables.task_headings import HEADINGS, LINE, LINKS, NAMES, NAMING, WORK
from swo.domains.scheduling.formats.tables.windows import columns as window_columns
from swo.domains.scheduling.formats.tables.windows import doubts, repeats, rows
from swo.errors import show, warn
from swo.files.questions import Offer, advice
from swo.files.record import IGNORE
from swo.files.tables import headings
from swo.files.tables.cells import Cells
from swo.files.tables.columns import Column
from swo.files.tables.sheet import key_of, text_of
from swo.files.tables.vocabulary import Vocabulary, given_meaning

# These words have their meanings only beside windows or an early weight.
_BESIDE_WINDOWS = Vocabulary(NAMES, task="@request @subject", lines="@station")
_BESIDE_AN_EARLY_WEIGHT = Vocabulary(NAMES, weight="@late_weight")
_SUBJECTS = Vocabulary(NAMES, subject="@subject")


class TaskTable:
    """`known` and `others` shrink as columns are used. `finish` accounts for those that are left."""

    def __init__(self, reading: PlantReading, cells: Cells, crews: Resources) -> None:
        self.reading, self.cells, self.crews = reading, cells, crews
        self.are_lines_listed = bool(reading.listed_lines)
        named = [column for column in cells.columns if self.given(column) == LINE]
        reserved = {column.heading for column in named} | {*reading.listed_lines, *crews.capacities}
        self.floor = floor_columns.find(cells, reserved) if cells.record.role == "tasks" else {}
        reserved |= {column.heading for column in self.floor.values()}
        order = _order_of_steps(cells)
        reserved |= {order.heading} if order else set()
        timed = window_columns.find(cells, window_columns.AMONG_TASKS, reserved)
        self.known, self.others = headings.assign(HEADINGS, cells, reserved, taken=timed.taken)
        self.others = floor_columns.set_apart(cells, self.floor, self.others)
        if order in self.others and order and "step" not in self.known:
            self.known["step"] = self.others.pop(self.others.index(order))
        self._used = {*NAMING, *LINKS}
        self.is_wide = not self.columns(*WORK)  # so that its durations must stand in a column for each line
        self.has_links = bool(self.columns(*LINKS))
        self.has_windows = any(map(cells.filled, timed.taken))
        self.has_a_goal = reading.has_objective or self.has_windows or bool(self.columns("due", "deadline"))
        self.has_a_goal |= not reading.sheets.keys().isdisjoint(("setups", "windows"))
        self.has_a_row_for_each_job = False
        self.lines_by_row: list[list[str]] = []  # once the durations are read
        if self.has_windows or "windows" in reading.sheets:
            self._adopt(_BESIDE_WINDOWS, task=("task", "job"), lines=("lines", "group", "resources"))
        if "early_weight" in self.known:
            self._adopt(_BESIDE_AN_EARLY_WEIGHT, weight=("weight",))
        column = self.known.get("resources")
        if (
            column
            and self.known.keys().isdisjoint(("lines", "group"))
            and not self.given(column)
            and not crews.capacities
        ):
            self._take_for_lines(column)
        self.windows = rows.read(reading, cells, timed)
        if timed.first and cells.record.role == "routings" and self.has_windows:
            cause = "windows belong to an order or to one of its steps, and not to a product's routing"
            cells.ask(-1, timed.first, cause, Offer({"columns": {each.text: IGNORE for each in timed.taken}}))
        elif self.has_windows:
            self._fold_repeats()

    @property
    def routing(self) -> str | None:
        """Rows that give one task windows on several lines are its alternatives. A job's may as well be steps."""
        return self.cells.options.routing or ("choice" if self.has_windows and "job" not in self.known else None)

    def given(self, column: Column) -> str:
        return given_meaning(column, self.cells.options.columns)

    def columns(self, *meanings: str) -> list[Column]:
        return [self.known[meaning] for meaning in meanings if meaning in self.known]

    def take(self, columns: Iterable[Column]) -> None:
        """From among the others."""
        taken = {column.index for column in columns}
        self.others = [column for column in self.others if column.index not in taken]

    def use(self, *meanings: str) -> dict[str, Column]:
        self._used.update(meanings)
        return {meaning: self.known[meaning] for meaning in meanings if meaning in self.known}

    def rename(self, meaning: str, new: str) -> None:
        self.known[new] = self.known.pop(meaning)
        self.cells.mean(self.known[new], new)

    def name_by(self, **columns: Column | None) -> None:
        """Of the columns that could name a row, these do, with these meanings."""
        for meaning in NAMING:
            if meaning in self.known and self.cells.record.columns[self.known[meaning].text] == meaning:
                self.cells.mean(self.known[meaning], IGNORE)
        for meaning, column in columns.items():
            if column:
                self.cells.mean(column, meaning)

    def work(self) -> tuple[list[Work | None], list[list[str]]]:
        """Each row's, and its lines."""
        known = self.use("duration", "setup", "time_per_piece", "rate", "lines", "group")
        work = durations.work_in(self.cells, known)
        lines = durations.lines_in(self.reading, self.cells, known, self.are_lines_listed)
        return work, lines

    def with_demands(self, times: list[Time | None], *, is_shop: bool) -> list[Time | None]:
        """People count in a shop. Among independent tasks, a column of them is more often a remark."""
        demands, self.others = self.crews.in_columns(self.cells, self.others)
        for meaning, column in {
            each: self.known[each] for each in ("resources", "operator") if each in self.known
        }.items():
            is_wanted = is_shop or self.given(column) or self.crews.capacities
            if is_wanted and resources.holds_names(self.cells, column):
                self.use(meaning)
                self.cells.mean(column, "resources")
                demands = [
                    own | more for own, more in zip(demands, self.crews.named_in(self.cells, column), strict=True)
                ]
        return [
            time | {"demands": needs} if time and needs else time for time, needs in zip(times, demands, strict=True)
        ]

    def fields(self) -> fields.Fields:
        known = self.use("release", "due", "deadline", "weight", "early_weight", "reject_cost", "resumable")
        families = self.reading.families_in(self.cells, self._family_column())
        return {"family": families, **fields.read(self.reading, self.cells, known)}

    def fixed(self) -> list[dict[str, Any] | None]:
        reading, cells, known = self.reading, self.cells, self.use("fixed_line", "fixed_start")
        column, lines_are_known = known.get("fixed_line"), bool(reading.lines.names)
        names = reading.line_names(cells, column)
        for row, line in enumerate(names):
            if line and column and lines_are_known and line not in reading.lines:
                cells.fault(row, column, f"there is no line {show(line)}")
        lines, starts = (
            reading.lines.of_names(names, cells, column),
            reading.beginnings(cells, known.get("fixed_start")),
        )
        for row, (line, start) in enumerate(zip(lines, starts, strict=True)):
            if start is not None and line is None:
                cells.fault(row, known["fixed_start"], "a fixed start needs a fixed_line too")
        return [{"line": line, "start": start} if line else None for line, start in zip(lines, starts, strict=True)]

    def finish(self) -> None:
        for meaning, column in self.known.items():
            if meaning == "quantity" and meaning not in self._used and "duration" in self.known:
                durations.warn_of_unused_quantity(self.cells, column, self.known["duration"])
            elif meaning not in self._used:
                headings.ignore(self.cells, [column], "resources" if meaning in ("resources", "operator") else None)
        others = [column for column in self.others if self.cells.record.columns[column.text] == IGNORE]
        has_windows = self.has_windows or "windows" in self.reading.sheets
        others = doubts.ask_about_windows(self.cells, others, has_windows=has_windows)
        unknown_columns.set_aside(self.cells, self.known, others, HEADINGS.meanings)

    def _adopt(self, vocabulary: Vocabulary, **rivals: tuple[str, ...]) -> None:
        """Each meaning goes to the best of the other columns, unless one of its rivals is known."""
        matches = zip(vocabulary.matches(self.others, {}), self.others, strict=True)
        for match, column in sorted(((match, each) for match, each in matches if match), key=lambda each: each[0].rank):
            is_a_line = match.meaning == "lines" and self.is_wide
            if not (self.columns(*rivals[match.meaning]) or self.given(column) or is_a_line):
                self.known[match.meaning] = column
                self.cells.mean(column, match.meaning)
                self.take([column])

    def _fold_repeats(self) -> None:
        names, cells = self.columns(*NAMING), self.cells
        if not names or (cells.options.routing == "steps" and not (self.is_wide or self.columns("step", "operation"))):
            return
        places = self.columns("lines", "group", "resources", "operator", "quantity")
        values = [[column] for column in self.known.values() if column not in names + places]
        values += [self.others] * bool(self.is_wide and self.others and "routings" not in self.reading.sheets)
        self.cells, self.windows = repeats.fold(cells, self.windows, names, places, values)
        task = self.known.get("task")
        if task is None or len(set(labels := cells.filled(task))) == len(labels) or self.columns("job", "step"):
            return
        if ids := self.known.get("id"):
            if len(self.cells) == len(cells):
                cause = f"rows with the same {task.heading} were read as separate tasks, since {show(ids.text)} differs"
                offer = Offer({"columns": {ids.text: IGNORE}}, "if they are the windows of one")
                warn(f"{cells.place(-1, task)}: {cause}; {advice(offer)}")
        elif _SUBJECTS.meaning_of(task.text, {}) and not self.given(task):
            cause = f"rows with the same {task.heading} were read as one task, which needs one of their windows"
            offer = Offer({"columns": {task.text: IGNORE}}, "if each row is a task")
            warn(f"{cells.place(-1, task)}: {cause}; {advice(offer)}")

    def _take_for_lines(self, resources: Column) -> None:
        """A plant may call them so. A list of them could also be of all that a task needs."""
        self.rename("resources", "lines")
        if any(re.search("[,;]", str(cell)) for cell in self.cells.filled(resources)):
            offers = (
                Offer({"columns": {resources.text: "resources"}}, "if it needs all"),
                Offer({"columns": {resources.text: "lines"}}, "if one"),
            )
            cause = "a task was taken to need just one of its resources"
            warn(f"{self.cells.place(-1, resources)}: {cause}; {advice(*offers)}")

    def _family_column(self) -> Column | None:
        """With setups, it is the column whose values they name, whatever its heading."""
        family, product = self.use("family").get("family"), self.known.get("product")
        listed = set(self.reading.setup_families)

        def is_listed(column: Column | None) -> bool:
            return bool(column and not listed.isdisjoint(map(key_of, set(self.cells.filled(column)))))

        if family and (is_listed(family) or not is_listed(product) or self.given(family)):
            return family
        if product and (key_of(product.heading) == "product" or is_listed(product)):
            return self._as_family(product, family)
        if listed and not any(is_listed(self.known.get(each)) for each in NAMING):
            found = next((column for column in self.others if is_listed(column)), product)
            self.others = [column for column in self.others if column != found]
            return found and self._as_family(found, None)
        return None

    def _as_family(self, column: Column, instead_of: Column | None) -> Column:
        if self.cells.record.columns[column.text] == IGNORE or "routings" not in self.reading.sheets:
            self.cells.mean(column, "family")
        if instead_of:
            self.cells.mean(instead_of, IGNORE)
        return column


def _order_of_steps(cells: Cells) -> Column | None:
    """Beside a column of jobs, 'order' is their steps' if it counts from 0 or 1 in each."""
    jobs = [column for column in cells.columns if HEADINGS.meaning_of(column.text, {}) == "job"]
    order = next((column for column in jobs if key_of(column.heading) == "order"), None)
    if order is None or len(jobs) != 2:
        return None
    job, numbers = jobs[jobs[0] is order], list(map(text_of, cells.sheet.column(order.index)))
    firsts = {name for name, number in zip(cells.sheet.column(job.index), numbers, strict=True) if number in ("0", "1")}
    return order if firsts == set(cells.sheet.column(job.index)) and len(firsts) < len(cells) else None
