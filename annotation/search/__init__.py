"""Searching the corpus: an index narrows the sentences down, and a pattern decides."""
