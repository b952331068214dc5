"""Reading and checking a paper file."""
