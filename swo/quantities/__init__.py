"""Numbers, durations and dates: as people write them, and as a search counts them. It knows no domain."""
