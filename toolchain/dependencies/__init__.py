"""Morphological features and dependency trees, after Universal Dependencies."""
