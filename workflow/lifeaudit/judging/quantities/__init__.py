"""Everything that a `compute` expression can ask for."""
