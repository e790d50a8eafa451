"""What the columns of the tasks table may be called."""

from swo.tables.headings import Vocabulary

LINE = "line"  # as the meaning of a column: it holds that line's durations

_NAMES = ["task", "job", "order", "work order", "production order", "sales order", "operation", "activity"]
_ENDINGS = ["", "name", "id", "no", "nr", "number", "#"]
HEADINGS = Vocabulary(
    task=",".join(["name", "id", *(name + ending for name in _NAMES for ending in _ENDINGS)]),
    family="product family,setup family,family name,product group,setup group,product,product type,type,group",
    release="release date,release time,released,ready,ready date,ready time,earliest start,available from",
    due="due date,due time,due by,due at,due on,date due,delivery date",
    weight="tardiness weight,late weight,priority weight",
    deadline="hard deadline,latest end,latest finish",
    reject_cost="rejection cost,rejection,reject",
    resumable="can pause,may pause",
    fixed_line="fixed machine,fixed",
    fixed_start="",
    duration="processing time,process time,run time,time,minutes,hours",
    lines="line,machine,machines,eligible lines,eligible machines,allowed lines,resource,resources",
)
