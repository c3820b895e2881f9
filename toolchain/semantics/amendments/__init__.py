"""Corrections to a DRS itself, which name its parts by the words that introduced them."""
