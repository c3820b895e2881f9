"""How alike two English texts are, and whether one follows from the other."""

TASKS = ("relatedness", "entailment", "paraphrase")
LONGEST = 20_000
"""Characters of a text. Every word is compared with every other."""
