"""The local searches that methods other than the paper's are made of."""
