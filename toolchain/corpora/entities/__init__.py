"""Corpora and lists of names."""
