"""What the columns of the tasks table may be called."""

from swo.files.tables.headings import Vocabulary

LINE = "line"  # as the meaning of a column: it holds that line's durations

_TASK_NAMES = ["task", "job", "order", "work order", "production order", "sales order", "operation", "activity"]
_ENDINGS = ["", "name", "id", "no", "nr", "number", "#"]
_SYNONYMS = {
    "task": ",".join(["name", "id", *(name + ending for name in _TASK_NAMES for ending in _ENDINGS)]),
    "duration": "processing time,process time,run time,time,minutes,hours",
    "release": "release date,release time,released,ready,ready date,ready time,earliest start,available from",
    "due": "due date,due time,due by,due at,due on,date due,delivery date",
    "weight": "tardiness weight,late weight,priority weight",
}
PROJECT_HEADINGS = Vocabulary(
    **_SYNONYMS,
    predecessors="predecessor,preds,depends on,dependencies,after,preceded by,immediate predecessors",
)
HEADINGS = Vocabulary(
    **_SYNONYMS,
    family="product family,setup family,family name,product group,setup group,product,product type,type,group",
    deadline="hard deadline,latest end,latest finish",
    reject_cost="rejection cost,rejection,reject",
    resumable="can pause,may pause",
    fixed_line="fixed machine,fixed",
    fixed_start="",
    lines="line,machine,machines,eligible lines,eligible machines,allowed lines,resource,resources",
)
