"""Bits of Wisdom: the log, what makes one valid, and the judge."""
