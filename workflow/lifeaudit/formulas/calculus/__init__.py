"""Expression graphs: a log likelihood is written once, and its derivatives follow."""
