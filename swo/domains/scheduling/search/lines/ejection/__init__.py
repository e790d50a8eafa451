"""The search for plants that cannot serve every task, or hardly."""
