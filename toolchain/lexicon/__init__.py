"""Lexical resources: WordNet, base forms, negative affixes and the calendar's names."""
