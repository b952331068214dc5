"""The audit: a paper file, its recomputation, and the verdict on each thing it printed."""
