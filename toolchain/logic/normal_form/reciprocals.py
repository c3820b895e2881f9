"""Tells "each other" from "themselves". A DRS gives both the referent of the subject."""

import regex

from toolchain.logic.boxes import Box
from toolchain.logic.normal_form.roles import SUBJECT

PARTNER = "Partner"
"""Relates a group to the other member with whom each of its members has to do."""
_RECIPROCAL = regex.compile(r"\b(each\s+other|one\s+another)\b", regex.IGNORECASE)


def give_partners(root: Box, text: str) -> None:
    """Put a partner for the subject in the role that each reciprocal fills."""
    for match in _RECIPROCAL.finditer(text):
        facts = root.all_facts()
        subjects = {fact.terms[1] for fact in facts if fact.operator == SUBJECT}
        places = {f.terms[0]: f.offset for f in facts if f.word_class and f.offset is not None}
        roles = [
            (abs(places[fact.terms[0]] - match.start()), box, fact)
            for box in root.walk()
            for fact in box.facts
            if fact.operator not in (SUBJECT, "Sub", PARTNER)
            and fact.terms[0] in places
            and subjects.intersection(fact.terms[1:])
        ]
        if roles:
            _, box, role = min(roles, key=lambda each: each[0])
            head, group = role.terms
            box.referents.append(partner := f"{group}.{match.start()}")
            box.facts[box.facts.index(role)] = role._replace(terms=(head, partner))
            box.add(PARTNER, group, partner)
