"""Joins the sentences' DRSs into one, and resolves pronouns and presuppositions."""
