"""How analyses are stored and read back."""
