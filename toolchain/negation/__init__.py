"""Negation read off the DRG: cue, scope and negated event."""
