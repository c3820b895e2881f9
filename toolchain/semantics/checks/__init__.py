"""Finds the words at which a sentence's DRS is probably wrong, and says why."""
