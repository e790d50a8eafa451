"""What the columns of the tasks table may be called."""

from swo.files.tables.headings import TASK_SYNONYMS, Vocabulary

LINE = "line"  # as the meaning of a column: it holds that line's durations

HEADINGS = Vocabulary(
    **TASK_SYNONYMS,
    family="product family,setup family,family name,product group,setup group,product,product type,type,group",
    deadline="hard deadline,latest end,latest finish",
    reject_cost="rejection cost,rejection,reject",
    resumable="can pause,may pause",
    fixed_line="fixed machine,fixed",
    fixed_start="",
    lines="line,machine,machines,eligible lines,eligible machines,allowed lines,resource,resources",
)
