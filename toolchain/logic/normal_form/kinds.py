"""Bare nouns that name a kind."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from toolchain.analysis import Token
from toolchain.logic.boxes import Box
from toolchain.logic.normal_form.roles import SUBJECT
from toolchain.logic.tables import table


def name_kinds(root: Box, tokens: Sequence[Token]) -> None:
    """Put a constant for the noun in "good at chess" or "hates dogs", so that texts share it."""
    bare = {
        token.start
        for before, token in pairwise(tokens)
        if before.value("upos") in ("ADP", "VERB") and token.value("upos") == "NOUN"
    }
    facts = root.all_facts()
    uses = Counter(term for fact in facts for term in fact.terms)
    attitudes = table("words")["about kinds"]
    states = {f.terms[0] for f in facts if f.word_class and f.lemma in attitudes}
    objects = {
        f.terms[1] for f in facts if f.terms[0] in states and f.operator != SUBJECT and f.terms[1:]
    }
    # A noun that has nothing but its concept and this role has no modifier either.
    root.substitute(
        {
            noun.terms[0]: f'"kind {noun.lemma}"'
            for noun in facts
            if noun.word_class == "n"
            and noun.offset in bare
            and noun.terms[0] in objects
            and uses[noun.terms[0]] == 2
        }
    )
