"""Misspelt words, and variants of names (Popescu and Vo 2014)."""
