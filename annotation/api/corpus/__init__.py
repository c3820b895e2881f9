"""Routes that add, list, search and export documents."""
