"""A project's tasks table: a planner's own, or the export of a project tool."""

import re
from collections import Counter
from typing import Any

from swo.domains.scheduling.formats.tables import fields, guesses, links, resources, unknown_columns
from swo.domains.scheduling.formats.tables.project import assignments, outline
from swo.domains.scheduling.formats.tables.project.outline import Outline
from swo.domains.scheduling.formats.tables.project.planned_dates import OFFICE_HOURS, PlannedDates
from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.formats.tables.resources import Resources
from swo.domains.scheduling.formats.tables.task_headings import LINKS, PROJECT_HEADINGS
from swo.domains.scheduling.model.shifts import as_shifts, day_and_week
from swo.domains.scheduling.model.tasks import MOST_PROJECT_TASKS, ProjectTask
from swo.errors import counted, show, warn
from swo.files.questions import quoted
from swo.files.record import IGNORE
from swo.files.tables import headings
from swo.files.tables.cells import FLAGS, Cells, is_blank
from swo.files.tables.columns import Column, with_own_unit
from swo.files.tables.dates import is_date
from swo.files.tables.headings import end_columns
from swo.files.tables.options import settle_column
from swo.files.tables.profiles import profiles_of
from swo.files.tables.sheet import key_of, text_of
from swo.files.tables.time_words import folded

_CONSTRAINTS = {"startnoearlierthan": "release", "finishnolaterthan": "deadline", "muststarton": "fixed_start"}
_CONSTRAINTS |= {"snet": "release", "fnlt": "deadline", "mso": "fixed_start"}
_NO_RESOURCE = re.compile(r"prio|cost|kosten|budget|price|slack|float|%")
_UNCONSTRAINED = ("assoonaspossible", "asap", "none")


def read(reading: PlantReading, crews: Resources, settings: dict[str, Any]) -> list[ProjectTask]:
    """The table may add to the `crews`, and its dates to the `settings`."""
    assignments.split_off_resources(reading)
    cells = reading.open_tasks(PROJECT_HEADINGS, MOST_PROJECT_TASKS)
    if cells is None:
        return []
    found = PROJECT_HEADINGS.matches(cells.columns, cells.options.columns)
    duration = next(
        (column for column, match in zip(cells.columns, found, strict=True) if match and match.meaning == "duration"),
        None,
    )
    return _Tasks(reading, resources.without_capacities(cells, crews, duration), crews).read(settings)


class _Tasks:
    def __init__(self, reading: PlantReading, cells: Cells, crews: Resources) -> None:
        self.reading, self.cells, self.crews = reading, cells, crews
        self.known, self.others = headings.assign(PROJECT_HEADINGS, cells, crews.capacities)
        if duration := with_own_unit(self.known.get("duration")):
            self.known["duration"] = duration
        self.column = self.known.get("task") or self.known.get("id") or self.known.get("wbs") or cells.columns[0]
        self.planned = PlannedDates(reading, cells, self.known)
        if any(each in self.known for each in ("start", "finish")):
            cells.faults.raise_any()  # All else depends on the dates.
        if "duration" not in self.known and not any(self.planned.spans):
            cells.faults.raise_any()
            raise guesses.ask_what_columns_mean(
                cells.sheet, PROJECT_HEADINGS, cells.options.columns, "found no duration"
            )

    def read(self, settings: dict[str, Any]) -> list[ProjectTask]:
        reading, cells, known = self.reading, self.cells, self.known
        self.planned.settle(settings)
        if shifts := as_shifts("shifts", settings.get("shifts", ())):
            reading.units.count_working_time(*day_and_week(shifts))
        labels, rows = self._labels()

        lengths = cells.read(known["duration"], cells.duration) if "duration" in known else self.planned.lengths()
        tree = outline.read(cells, known, rows, self.planned.spans, lengths)
        stated = list(tree.between_tasks(links.read(cells, known, rows, known.get("duration")) + self._arrows()))
        kept = self._rows_of_tasks(tree, lengths)
        names = self._names(labels, kept)
        stated = [link for link in stated if link.before in kept and link.after in kept]
        found = self._dated_fields(tree)
        found["predecessors"] = links.predecessors_by_row(cells, stated, names, lengths.__getitem__)
        found["demands"] = self._demands(rows, tree)
        self.planned.warn_of_late_starts(
            [row for row in kept if not any(found[each][row] for each in ("predecessors", "release", "fixed"))]
        )
        self._account_for_the_rest(tree, has_shifts=bool(shifts))
        tasks = ((row, names[row], {"duration": lengths[row] or 0}) for row in kept)
        return fields.build(ProjectTask, reading, cells, self.column, tasks, found)

    def _labels(self) -> tuple[list[Any], links.Rows]:
        """Each row's name, and what links may call it: its name, its ID, its place in the outline or its number."""
        cells, known = self.cells, self.known
        keys = [known[each] for each in ("task", "id", "wbs") if each in known] + self._linked_columns()
        keys += [twin for column in keys for twin in cells.twins.get(column.index, ())]
        columns = [cells.read(column, cells.name) for column in keys]
        numbers = [str(row + 1) for row in range(len(cells))]
        if "task" not in known and keys:
            cells.mean(keys[0], "task")
        if "id" not in known and not any(name.isdigit() for name in (columns[0] if columns else ()) if name):
            columns.insert(1, list(numbers))
        return columns[0], links.Rows(*columns)

    def _linked_columns(self) -> list[Column]:
        """Whatever its heading, a column holds IDs if the links name its cells."""
        stated = [self.known[each] for each in LINKS if each in self.known]
        profiles = {each.heading: each for each in profiles_of(self.cells.sheet)} if stated and self.others else {}
        unknown = [each for each in self.others if profiles and not profiles[each.text].is_numeric]
        found = [each for each in unknown if guesses.holds_links(profiles[stated[0].text], profiles[each.text])][:1]
        for column in found:
            self.others.remove(column)
            self.cells.mean(column, "id")
        return found

    def _arrows(self) -> list[links.Link]:
        """An activity on an arrow follows those that end at the event where it begins."""
        columns = [
            column for column in self.others if column.index in (end_columns(self.cells.sheet.rows[0].cells) or ())
        ]
        if (
            len(columns) < 2
            or not self.known.keys().isdisjoint(LINKS)
            or any(map(is_date, self.cells.filled(columns[0])[:5]))
        ):
            return []
        self.others = [column for column in self.others if column not in columns]
        for column, meaning in zip(columns, ("from event", "to event"), strict=True):
            self.cells.require(column)
            self.cells.mean(column, meaning)
        tails, heads = (self.cells.read(column, self.cells.label) for column in columns)
        ending: dict[Any, list[int]] = {}
        for row, event in enumerate(heads):
            ending.setdefault(event, []).append(row)
        outline.check_link_count(sum(len(ending.get(event, ())) for event in tails))
        return [links.Link(before, row) for row, event in enumerate(tails) if event for before in ending.get(event, ())]

    def _rows_of_tasks(self, tree: Outline, lengths: list[Any]) -> dict[int, None]:
        """Without summaries, inactive tasks, and rows that have nothing but an ID."""
        cells, known = self.cells, self.known
        active = tree.inherited([FLAGS.get(text_of(cell).lower()) is False for cell in self._cells_under("active")])
        is_void = [
            "task" in known and name == "" and is_blank(duration)
            for name, duration in zip(self._cells_under("task"), self._cells_under("duration"), strict=True)
        ]
        kept = dict.fromkeys(
            row for row in range(len(cells)) if not (row in tree.summaries or active[row] or is_void[row])
        )
        column = known.get("duration") or known["finish"]
        given = self._cells_under("duration")
        cause = (f"{column.heading} is empty; for a milestone, write 0",)
        cells.fault_rows(column, {row: cause for row in kept if lengths[row] is None and is_blank(given[row])})
        self.reading.record.layout = "a row for each task"
        if tree.summaries:
            self.reading.record.layout += f", beneath {counted(len(tree.summaries), 'summary row')}"
        if any(active):
            self.reading.record.notes.append(f"{counted(sum(active), 'inactive row')} left out")
        return kept

    def _names(self, labels: list[Any], kept: dict[int, None]) -> list[Any]:
        """A name that repeats is told apart by its ID."""
        cells, known = self.cells, self.known
        ids = cells.read((known.get("id") or known.get("wbs")) if "task" in known else None, cells.name)
        counts = Counter(labels[row] for row in kept)
        names = [
            f"{label} ({number})" if label and number and counts[label] > 1 else label or number
            for label, number in zip(labels, ids, strict=True)
        ]
        firsts: dict[Any, int] = {}
        causes = {}
        for row in kept:
            if names[row] is None:
                causes[row] = (f"{self.column.heading} is empty",)
            elif firsts.setdefault(names[row], row) != row:
                causes[row] = (
                    f"{show(names[row])} already names the task in {cells.place(firsts[names[row]], self.column)}",
                )
        cells.fault_rows(self.column, causes)
        return names

    def _dated_fields(self, tree: Outline) -> fields.Fields:
        """A summary's dates hold for all beneath it."""
        reading, cells, known = self.reading, self.cells, self.known
        found = fields.read(reading, cells, known) | {
            "fixed_start": reading.beginnings(cells, known.get("fixed_start"))
        }
        if "constraint_type" in known:
            days, lost = reading.moments(cells, known.get("constraint_date")), []
            for row, word in enumerate(cells.read(known["constraint_type"], cells.label)):
                if days[row] and (field := _CONSTRAINTS.get(key_of(word))):
                    found[field][row] = days[row]
                elif word and key_of(word) not in _UNCONSTRAINED:
                    lost.append((row, word))
            for row, word in lost[:1]:
                cause = f"{counted(len(lost), 'constraint')} such as {show(word)} cannot be kept"
                warn(f"{cells.place(row, known['constraint_type'])}: {cause}")
        starts = found.pop("fixed_start")
        found = {
            field: tree.inherited(values) if field in ("release", "due", "deadline") else values
            for field, values in found.items()
        }
        return found | {"fixed": [None if start is None else {"start": start} for start in starts]}

    def _demands(self, rows: links.Rows, tree: Outline) -> list[Any]:
        cells, column = self.cells, self.known.get("resources")
        if column and not resources.holds_names(cells, column):
            self.others.append(column)
            column = None
        by_column, self.others = self.crews.in_columns(cells, self.others)
        by_name = self.crews.named_in(cells, column) if column else by_column
        assigned = assignments.read(self.reading, self.crews, rows, len(cells))
        for row in [row for row in sorted(tree.summaries) if by_name[row] or assigned[row]][:1]:
            warn(f"{cells.place(row, column or self.column)}: a summary is no task, so its resources hold for none")
        return [one | two | three or None for one, two, three in zip(by_column, by_name, assigned, strict=True)]

    def _account_for_the_rest(self, tree: Outline, *, has_shifts: bool) -> None:
        cells, known = self.cells, self.known
        numeric = [
            column
            for column in self.others
            if any(map(cells.looks_like_duration, set(cells.filled(column))))
            and not _NO_RESOURCE.search(folded(column.text))
        ]
        for column in numeric:
            resources.ask_for_capacity(cells, column)
        unknown_columns.set_aside(
            cells, known, [each for each in self.others if each not in numeric], PROJECT_HEADINGS.meanings
        )
        if progress := known.get("progress"):
            cells.mean(progress, IGNORE)
            if any(text_of(cell).strip("0.,% ") for cell in cells.filled(progress)):
                cause = "some tasks have begun, but each is planned in full"
                warn(f"{cells.place(-1, progress)}: {cause}; to say so, {settle_column(progress.text, IGNORE)}")
        units = set(cells.usage(known["duration"]).named) if "duration" in known else set()
        if len(units) > 1 and not units.isdisjoint(("d", "w", "mo")) and not has_shifts:
            cause = "without working hours, a day is 24 hours and a week 7 days"
            advice = f"for working days, give --start and --shifts {quoted(OFFICE_HOURS)}"
            warn(f"{cells.place(-1, known['duration'])}: {cause}; {advice}")
        if self.planned.are_used and not tree.summaries and known.keys().isdisjoint(("outline_level", "summary")):
            outline.warn_of_hidden_summaries(cells, self.column, self.planned.spans)

    def _cells_under(self, meaning: str) -> tuple[Any, ...]:
        column = self.known.get(meaning)
        return self.cells.sheet.column(column.index) if column else ("",) * len(self.cells)
