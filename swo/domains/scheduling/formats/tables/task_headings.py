"""What the columns of the tasks table may be called. The words are in headings.toml."""

from swo.files.tables.names import Names
from swo.files.tables.vocabulary import Vocabulary

NAMES = Names(__package__)
LINE = "line"  # as the meaning of a column: it holds that line's durations
NAMING = ("task", "job", "operation", "id", "product", "step")  # the meanings that can name a row, best first
WORK = ("duration", "time_per_piece", "rate")
LINKS = ("predecessors", "successors")


def entries(*meanings: str) -> dict[str, str]:
    """Meanings that go by the names of their own entries."""
    return {meaning: f"@{meaning}" for meaning in meanings}


_SHARED = entries("id", "duration", "release", "due", "deadline", "weight", "fixed_start", *LINKS)
PROJECT_HEADINGS = Vocabulary(
    NAMES,
    task="@task @operation @job",
    **_SHARED,
    resources="@resources @operator",
    **entries("outline_level", "wbs", "parent", "summary", "active", "start", "finish", "progress"),
    **entries("constraint_type", "constraint_date"),
    ignore="@bookkeeping",
)
HEADINGS = Vocabulary(
    NAMES,
    **entries("task", "job", "step", "operation"),
    **_SHARED,
    family="group, @family",
    **entries("product", "lines", "group", "resources", "operator", "time_per_piece", "rate", "setup", "quantity"),
    **entries("early_weight"),
    reject_cost="rejection cost, rejection, reject",
    resumable="can pause, may pause",
    fixed_line="fixed machine, fixed",
)
