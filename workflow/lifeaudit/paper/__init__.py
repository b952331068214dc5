"""What a paper file says, and whether it is well formed."""
