"""Decides which entry each word needs, where its own tag and category do not say."""
