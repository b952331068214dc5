"""A fit's printed numbers, judged together at the point that the paper's own analysis reached."""
