"""Derivations for the parser to learn from, made within the limits that gold treebanks set."""
