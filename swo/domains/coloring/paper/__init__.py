"""The paper's greedy colourer and its blame."""
