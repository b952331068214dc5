"""A family from the formula of its CDF."""
