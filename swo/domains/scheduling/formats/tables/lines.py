"""The lines table: a row a line, repeated for each break or shift."""

from functools import partial
from typing import Any

from swo.domains.scheduling.formats.tables.reading import PlantReading
from swo.domains.scheduling.model.lines import Line
from swo.errors import show
from swo.files.tables import headings

HEADINGS = headings.Vocabulary(
    line="lines,machine,machines,name,line name,machine name,resource,line id,machine id",
    available="available from,available at,free from,ready",
    initial_family="start family,current family,family,initial setup",
    break_start="break from,break begin,downtime start,down from,from",
    break_end="break to,break until,downtime end,down to,down until,to,until",
    shifts="shift,working hours,shift pattern",
)


def read(reading: PlantReading) -> dict[str, dict[str, Any]]:
    """The fields of each line."""
    cells = reading.open("lines", reading.heading_test("lines", HEADINGS, "line"), "a column named line or machine")
    if cells is None:
        return {}
    known, others = HEADINGS.assign(cells)
    headings.ignore(cells, others)
    cells.require(known["line"])
    single = {
        "available": reading.moments(cells, known.get("available")),
        "initial_family": reading.families_in(cells, known.get("initial_family")),
    }
    starts = reading.moments(cells, known.get("break_start"))
    ends = reading.moments(cells, known.get("break_end"), ending=True)
    shifts = cells.read(known.get("shifts"), cells.label)
    lines: dict[str, dict[str, Any]] = {}
    for row, name in enumerate(reading.lines.of_column(cells, known["line"])):
        if name is None:
            continue
        fields = lines.setdefault(name, {"breaks": [], "shifts": []})
        for field, values in single.items():
            if values[row] is not None and fields.setdefault(field, values[row]) != values[row]:
                cells.fault(row, known[field], f"an earlier row gives {show(name)} another {field}")
        added: dict[str, Any] = {"breaks": [(starts[row], ends[row])], "shifts": [shifts[row]] if shifts[row] else []}
        if (starts[row] is None) != (ends[row] is None):
            cells.fault(row, known.get("break_start") or known["break_end"], "a break needs both a start and an end")
        if None in added["breaks"][0]:
            added["breaks"] = []
        if reading.attempt(partial(cells.place, row, known["line"]), Line, name, **added):
            fields["breaks"] += added["breaks"]
            fields["shifts"] += added["shifts"]
    return lines
