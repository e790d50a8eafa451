"""The swo-scheduling file."""

from functools import partial

from swo.domains.scheduling.formats.problem_json import as_object, parts_from, to_json
from swo.domains.scheduling.model.amounts import at_most
from swo.domains.scheduling.model.plant import SchedulingProblem
from swo.domains.scheduling.model.tasks import MOST_LINES, MOST_TASKS, Line, Task
from swo.files.format import Format, check_header
from swo.files.source import Source

_NAME, _VERSION = "swo-scheduling", 1
_SETTINGS = ["setups", "setup_costs", "setup_before_release", "objective", "start", "timezone"]


def _read(source: Source) -> SchedulingProblem:
    check_header(source.json, _NAME, _VERSION)
    plant = as_object("the file", source.json, ["format", "version", "lines", "tasks", *_SETTINGS], ["lines", "tasks"])
    for what, limit in ("lines", MOST_LINES), ("tasks", MOST_TASKS):
        at_most(limit, what, plant[what])
    lines, tasks = parts_from("line", plant["lines"], Line), parts_from("task", plant["tasks"], Task)
    return SchedulingProblem(lines, tasks, **{key: plant[key] for key in _SETTINGS if key in plant})


FORMAT = Format(
    name=_NAME,
    extensions=(".json",),
    holds=SchedulingProblem,
    recognizes=lambda source: source.is_json,
    read=_read,
    write=partial(to_json, _NAME, _VERSION),
)
