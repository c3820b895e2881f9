"""Corpora of coreference."""
