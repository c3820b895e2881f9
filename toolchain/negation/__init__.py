"""Finds each negation's cue, scope and negated event.

Rules over words and tags do nearly all of the work. The graph only settles how far a scope runs
past a comma and which subject it shares; `gmb evaluate negation` scores each without the other.
"""
