"""Pictures of results. Each draws on `ax`, or on a new figure, and returns the axes. They need the plot extra."""

from swo.domains.coloring.report.plot import graph
from swo.domains.scheduling.report.plots import gantt, resources
from swo.drawing.progress import convergence, priorities

__all__ = ["convergence", "gantt", "graph", "priorities", "resources"]
