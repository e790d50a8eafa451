"""The files that hold plants, projects and schedules."""
