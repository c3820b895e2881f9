"""Thematic roles as grammatical functions.

The models may call the runner an Agent in one text and a Theme in the other. Subject and object are
steadier, and once a passive is undone they still say who did what to whom.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from toolchain.analysis import Token
from toolchain.logic.boxes import Box, Fact
from toolchain.semantics.signature import ROLES, role_list

SUBJECT, OBJECT = "Subject", "Object"
_DOERS = ("Agent", "Causer", "Experiencer", "Pivot")
_UNDERGOERS = ("Theme", "Patient", "Stimulus", "Topic", "Result", "Product", "Co-Theme")
_CORE = (*_DOERS, *_UNDERGOERS)
"""From the likeliest subject to the least likely."""
_TO_STATE = ("Attribute", "Colour", "Manner", "Value")
_FROM_STATE = ("AttributeOf", "ColourOf", "Experiencer", "Theme", "Pivot", "Agent", "Patient")
_TO_OWNER = ("User", "Owner", "Of", "PartOf", "Creator", "Bearer")
OWNER = "Of"
_IN_A_NOUN_PHRASE = ("DET", "ADJ", "NOUN", "PROPN", "NUM")
_NO_DEPENDENT = ("Name", "Quantity", "Time", "Sub", "SubOf", "Role", "Unit", "Degree", "Equal")


class Marking(NamedTuple):
    """That a word has a dependent in some role, and the preposition before it, if any."""

    head: Fact
    role: Fact
    preposition: str


def markings(root: Box, tokens: Sequence[Token]) -> Iterator[Marking]:
    """Yield how each dependent is marked that is a noun or a name, and no subject."""
    facts = root.all_facts()
    places = {token.start: number for number, token in enumerate(tokens)}
    words = {f.terms[0]: f for f in facts if f.word_class and f.offset in places}
    for fact in facts:
        is_role = fact.operator == OBJECT or fact.operator in ROLES
        if not is_role or fact.operator in _NO_DEPENDENT or not words.keys() >= {*fact.terms}:
            continue
        head, noun = (places[words[term].offset or 0] for term in fact.terms)
        if tokens[noun].value("upos") in ("NOUN", "PROPN"):
            # A name that recurs has one referent, so its nearest mention is taken.
            mentions = [n for n, token in enumerate(tokens) if token.text == tokens[noun].text]
            nearest = min(mentions, key=lambda number: abs(number - head))
            yield Marking(words[fact.terms[0]], fact, _preposition(tokens, head, nearest))


def _preposition(tokens: Sequence[Token], head: int, noun: int) -> str:
    """The preposition before a noun's phrase, if the phrase follows its head."""
    for token in reversed(tokens[head + 1 : noun]):
        if token.value("upos") == "ADP":
            return token.text.lower()
        if token.value("upos") not in _IN_A_NOUN_PHRASE and token.value("pos") not in (
            "PRP$",
            "POS",
        ):
            break
    return ""


def use_functions(root: Box, tokens: Sequence[Token]) -> None:
    """Rename the roles of verbs, adjectives and owners."""
    facts = root.all_facts()
    token_at: dict[int | None, Token] = {token.start: token for token in tokens}
    concepts = {fact.terms[0]: fact for fact in facts if fact.word_class}
    classes = defaultdict(str, {referent: fact.word_class for referent, fact in concepts.items()})
    roles: defaultdict[str, list[Fact]] = defaultdict(list)
    renamed: dict[Fact, Fact] = {}
    for fact in facts:
        if len(fact.terms) == 2:
            head, dependent = fact.terms
            roles[head].append(fact)
            if fact.operator in _TO_STATE and classes[dependent] in ("a", "r"):
                renamed[fact] = Fact(SUBJECT, (dependent, head))
            elif fact.operator == "SubOf" or (
                fact.operator == "PartOf" and _is_share(concepts.get(head))
            ):
                renamed[fact] = Fact("Sub", (dependent, head))
            elif fact.operator in _TO_OWNER and classes[head] == "n":
                renamed[fact] = fact._replace(operator=OWNER)
    borne = {fact.terms[0] for fact in renamed.values() if fact.operator == SUBJECT}
    for referent, concept in concepts.items():
        own = [fact.operator for fact in roles[referent]]
        if concept.word_class == "v":
            functions = _functions(own, token_at.get(concept.offset))
        elif concept.word_class in ("a", "r") and referent not in borne:
            functions = dict.fromkeys([role for role in _FROM_STATE if role in own][:1], SUBJECT)
        else:
            continue
        for fact in roles[referent]:
            if fact.operator in functions:
                renamed[fact] = fact._replace(operator=functions[fact.operator])
    for box in root.walk():
        box.facts = [renamed.get(fact, fact) for fact in box.facts]


def _is_share(concept: Fact | None) -> bool:
    """Whether a part has no noun of its own, as in "most of the students"."""
    return concept is None or concept.word_class != "n" or concept.lemma == "entity"


def _functions(roles: list[str], verb: Token | None) -> dict[str, str]:
    """Which of a verb's roles are its subject and its object, as they would be in the active."""
    core = [role for role in _CORE if role in roles]
    listed = role_list(verb.value("roles") or "") if verb else ()
    surface = listed[-1] if listed and listed[-1] in core else None
    if verb and (verb.value("category") or "").lstrip("(").startswith("s:pss"):
        others = [role for role in core if role != surface]
        subject = next((role for role in others if role in (*_DOERS, "Stimulus")), None)
        if subject is None and surface and others and others[0] not in listed:
            subject = others[0]
    elif surface or (verb and (verb.value("category") or "").lstrip("(").startswith("s")):
        subject = surface or next(iter(core), None)
    else:
        subject = next((role for role in core if role in _DOERS), None)
    objects = [role for role in core if role != subject][:1]
    return dict.fromkeys(objects, OBJECT) | ({subject: SUBJECT} if subject else {})
