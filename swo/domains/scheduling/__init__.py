"""Plants and projects: tasks in time, on lines or on shared resources."""
