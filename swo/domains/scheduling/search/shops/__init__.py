"""The searches for shops: plants with jobs, links, resources or modes."""
