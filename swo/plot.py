"""Pictures of results. Each draws on `ax`, or on a new figure, and returns the axes. They need the plot extra."""

from swo.report.gantt import gantt, resources
from swo.report.graph import graph
from swo.report.progress import convergence, priorities

__all__ = ["convergence", "gantt", "graph", "priorities", "resources"]
