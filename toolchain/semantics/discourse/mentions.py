"""What resolution needs to know of each thing that a sentence speaks of."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from toolchain.drs import Clause, Mention, Span, is_constant
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.composition.flattening import Flattened
from toolchain.semantics.composition.lexical_units import LexicalUnit
from toolchain.semantics.signature import ROLES, word_class_of

_PLURAL_PRONOUNS = {
    "they",
    "them",
    "their",
    "theirs",
    "themselves",
    "these",
    "those",
    "each other",
    "one another",
}
_GENDERS = {
    "male": "male.n.02 father.n.01 brother.n.01 son.n.01 husband.n.01 king.n.01 uncle.n.01",
    "female": "female.n.02 mother.n.01 sister.n.01 daughter.n.01 wife.n.01 queen.n.02 aunt.n.01",
    "person": "person.n.01 spiritual_being.n.01 imaginary_being.n.01",
    "animal": "animal.n.01",
    "group": "social_group.n.01 people.n.01 animal_group.n.01",
}
"""A concept has the first gender that lists it, or one of its hypernyms."""

_SUBJECT, _OTHER_ARGUMENT, _NO_ARGUMENT = 2, 1, 0
"""The values of a mention's prominence."""


@lru_cache(20_000)
def _gender(concept: str) -> str:
    """A concept's gender by WordNet, or "" if it could have any."""
    if concept == "entity.n.01":
        return ""
    for gender, kinds in _GENDERS.items():
        if any(is_a(concept, kind) for kind in kinds.split()):
            return gender
    return "thing"


def mentions(flat: Flattened, words: Sequence[LexicalUnit]) -> Iterator[Mention]:
    """Describe each thing that a sentence's nouns, names and pronouns introduce.

    The speaker and the hearer are left out, and so are times and the roles that people play.
    """
    by_span = {word.span: word for word in words}
    nouns, predicates = _concepts(flat.clauses, "n"), _concepts(flat.clauses, "v", "a")
    facts = {(c.operator, c.arguments[0]): c.arguments[-1] for c in flat.clauses}
    roles = {value for (operator, _), value in facts.items() if operator == "Role"}
    # A verb comes last, and so counts: the old frog is an argument of "old" too.
    arguments = _arguments(flat.clauses, predicates)
    verbs = {event for event, c in predicates.items() if word_class_of(c.operator) == "v"}
    governors = dict(sorted(arguments, key=lambda pair: pair[1] in verbs))

    for referent, noun in nouns.items():
        word = by_span.get(noun.spans[0])
        deictic = ("EQU", referent) in facts and is_constant(facts["EQU", referent])
        if word is None or referent[0] != "x" or referent in roles or deictic:
            continue
        role = nouns.get(facts.get(("Role", referent), ""))
        gender = _gender((role or noun).operator)
        if role and gender not in ("male", "female"):
            gender = "person"
        name = facts.get(("Name", referent), "").strip('"')
        plural = (
            word.pos in ("NNS", "NNPS")
            or word.form in _PLURAL_PRONOUNS
            or ("Sub", referent) in facts
        )
        event = governors.get(referent, "")
        prominence = _prominence(word.span, predicates.get(event))
        kind = _kind(flat, referent, word, name)
        yield Mention(
            referent,
            *word.span,
            kind,
            gender,
            plural,
            name or (role or noun).operator,
            prominence,
            event,
        )


def _prominence(noun: Span, predicate: Clause | None) -> int:
    """An argument that comes before its predicate is taken for the subject."""
    if predicate is None:
        return _NO_ARGUMENT
    return _SUBJECT if noun < predicate.spans[0] else _OTHER_ARGUMENT


def _concepts(clauses: Sequence[Clause], *word_classes: str) -> dict[str, Clause]:
    """Each referent's first concept of these classes."""
    concepts = (c for c in reversed(clauses) if word_class_of(c.operator) in word_classes)
    return {clause.arguments[0]: clause for clause in concepts}


def _arguments(
    clauses: Sequence[Clause], predicates: dict[str, Clause]
) -> Iterator[tuple[str, str]]:
    """The referents to which a verb or an adjective itself gives a role, each with that event."""
    for _, operator, arguments, spans in reversed(clauses):
        predicate = predicates.get(arguments[0])
        if (
            predicate
            and operator in ROLES
            and operator != "Time"
            and spans[0] == predicate.spans[0]
        ):
            yield arguments[1], arguments[0]


def _kind(flat: Flattened, referent: str, word: LexicalUnit, name: str) -> str:
    """Whether a mention is a pronoun, a reflexive, a name, a definite or an indefinite."""
    if referent in flat.pronouns:
        return "reflexive" if word.form.endswith(("self", "selves", "other")) else "pronoun"
    if referent in flat.presupposed:
        return "name" if name else "definite"
    return "indefinite"
