"""Invented and altered training data, for what the corpora lack."""
