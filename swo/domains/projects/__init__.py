"""Projects: tasks with predecessors, which share renewable resources."""
