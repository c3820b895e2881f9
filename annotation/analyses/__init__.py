"""How analyses are computed incrementally, stored and read back."""
