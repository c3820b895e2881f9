"""Rewrites the DRSs of two texts so that two ways of saying one thing come out alike.

Some rewriting depends on whether a condition is given or sought. The premise's conditions are given
and the hypothesis's are sought, and each negation turns that round.
"""
