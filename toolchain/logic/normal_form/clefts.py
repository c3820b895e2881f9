"""Clefts, which name all who did something."""

from collections.abc import Sequence

from toolchain.analysis import Token
from toolchain.logic.boxes import NEGATION, Box, Scope
from toolchain.logic.normal_form.roles import OBJECT, SUBJECT


def pronouns_in(root: Box, tokens: Sequence[Token]) -> set[str]:
    """The referents that "it" introduces."""
    places = {token.start for token in tokens if token.text.lower() == "it"}
    return {f.terms[0] for f in root.all_facts() if f.word_class and f.offset in places}


def exhaust(root: Box, pronouns: set[str]) -> None:
    """Let "It was not Mike who called" say that Mike did not call, besides that another did."""
    for box in root.walk():
        for denied in [scope.boxes[0] for scope in box.scopes if scope.operator == NEGATION]:
            copulas = {fact.terms[0] for fact in denied.facts if fact.lemma == "be"}
            roles = {f.operator: f.terms[-1] for f in denied.facts if f.terms[0] in copulas}
            pronoun = roles.get(SUBJECT, "")
            if len(copulas) != 1 or OBJECT not in roles or pronoun not in pronouns:
                continue
            clause = Box(box.referents, box.facts, [s for s in box.scopes if denied not in s.boxes])
            clause = clause.copy().split_off(clause.reached({pronoun}, set()))
            if pronoun in clause.referents and any(f.word_class == "v" for f in clause.facts):
                clause.discard(f for f in clause.facts if f.terms == (pronoun,))
                renamed = {each: f"{each}.cleft" for each in clause.referents if each != pronoun}
                clause.substitute(renamed | {pronoun: roles[OBJECT]})
                clause.referents = list(renamed.values())
                focus = denied.copy()
                focus.split_off(copulas)
                clause.absorb(focus)
                box.scopes.append(Scope(NEGATION, (clause,)))
