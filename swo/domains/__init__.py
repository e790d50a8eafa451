"""The kinds of problem that swo solves. Each is a folder here, and a line in the registry."""
