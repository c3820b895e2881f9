"""Finds parallel sentences and terms in comparable texts."""
