"""What a paper set out to compute. It holds no published result."""
