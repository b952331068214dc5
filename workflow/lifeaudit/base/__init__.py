"""What every layer shares: errors, limits, seeds, safe writing and wording."""
