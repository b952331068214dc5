"""The verdict on each thing that a paper printed, with its cause."""
