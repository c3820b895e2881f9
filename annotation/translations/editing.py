"""The name by which importing stores alignments. See `annotation.editing.translations`."""

from annotation.editing.translations import store

__all__ = ["store"]
