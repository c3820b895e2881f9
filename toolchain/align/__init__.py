"""Sentence and word alignment, and mining comparable corpora."""
