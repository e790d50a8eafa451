"""What the floor says of a task."""

from collections.abc import Mapping
from typing import NamedTuple

from swo.domains.scheduling.model.amounts import Length, Moment

DONE, RUNNING, WAITING = "done", "running", "not started"


class Report(NamedTuple):
    status: str  # empty where only the plan can tell
    start: Moment | None = None
    end: Moment | None = None
    remaining: Length | None = None


def has_begun(reports: Mapping[str, Report]) -> bool:
    return any(report.status in (DONE, RUNNING) or report.start is not None for report in reports.values())
