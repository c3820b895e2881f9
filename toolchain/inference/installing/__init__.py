"""Fetching, building and checking the accurate set's encoder."""
