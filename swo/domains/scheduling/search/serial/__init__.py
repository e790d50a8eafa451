"""The search for tasks with predecessors and resources, by the serial scheme."""
