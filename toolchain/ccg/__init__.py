"""Combinatory Categorial Grammar, in the conventions of the Parallel Meaning Bank."""
