"""Translation lexicons, and how they are learned from parallel text."""
