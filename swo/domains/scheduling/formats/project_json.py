"""The swo-project file."""

from functools import partial

from swo.domains.scheduling.formats.problem_json import as_object, parts_from, to_json
from swo.domains.scheduling.formats.tables.project import SETTINGS
from swo.domains.scheduling.model.amounts import at_most
from swo.domains.scheduling.model.project import ProjectProblem
from swo.domains.scheduling.model.project_tasks import MOST_TASKS, ProjectTask
from swo.files.format import Format, check_header
from swo.files.source import Source

_NAME, _VERSION = "swo-project", 1


def _read(source: Source) -> ProjectProblem:
    check_header(source.json, _NAME, _VERSION)
    project = as_object("the file", source.json, ["format", "version", "resources", "tasks", *SETTINGS], ["tasks"])
    at_most(MOST_TASKS, "tasks", project["tasks"])
    tasks = parts_from("task", project["tasks"], ProjectTask, required=["name", "duration"])
    return ProjectProblem(
        project.get("resources", {}), tasks, **{key: project[key] for key in SETTINGS if key in project}
    )


def _recognizes(source: Source) -> bool:
    if not source.is_json:
        return False
    return source.json["format"] == _NAME if "format" in source.json else "resources" in source.json


FORMAT = Format(
    name=_NAME,
    extensions=(".json",),
    holds=ProjectProblem,
    recognizes=_recognizes,
    read=_read,
    write=partial(to_json, _NAME, _VERSION),
)
