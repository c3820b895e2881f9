"""What resolution needs to know of each thing that a sentence speaks of."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from toolchain.drs import Clause, Mention
from toolchain.lexicon.wordnet import is_a
from toolchain.semantics.composition.flattening import Flattened
from toolchain.semantics.composition.lexical_units import Word
from toolchain.semantics.signature import ROLES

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
_GENDERS = (
    (
        "male",
        (
            "male.n.02",
            "father.n.01",
            "brother.n.01",
            "son.n.01",
            "husband.n.01",
            "king.n.01",
            "uncle.n.01",
        ),
    ),
    (
        "female",
        (
            "female.n.02",
            "mother.n.01",
            "sister.n.01",
            "daughter.n.01",
            "wife.n.01",
            "queen.n.02",
            "aunt.n.01",
        ),
    ),
    ("person", ("person.n.01", "spiritual_being.n.01", "imaginary_being.n.01")),
    ("animal", ("animal.n.01",)),
    ("group", ("social_group.n.01", "people.n.01", "animal_group.n.01")),
)


@lru_cache(20_000)
def _gender(concept: str) -> str:
    if concept == "entity.n.01":
        return ""
    return next(
        (gender for gender, kinds in _GENDERS if any(is_a(concept, kind) for kind in kinds)),
        "thing",
    )


def mentions(flat: Flattened, words: Sequence[Word]) -> Iterator[Mention]:
    by_span = {word.span: word for word in words}
    nouns, predicates = _concepts(flat.clauses, "n"), _concepts(flat.clauses, "va")
    facts = {(c.operator, c.arguments[0]): c.arguments[-1] for c in flat.clauses}
    roles = {value for (operator, _), value in facts.items() if operator == "Role"}
    # A verb comes last, and so counts: the old frog is an argument of "old" too.
    arguments = _arguments(flat.clauses, predicates)
    governors = dict(sorted(arguments, key=lambda pair: predicates[pair[1]].operator[-4] == "v"))

    for referent, noun in nouns.items():
        word = by_span.get(noun.spans[0])
        deictic = facts.get(("EQU", referent), "x").startswith('"')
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
        prominence = 0 if not event else 2 if word.span < predicates[event].spans[0] else 1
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


def _concepts(clauses: Sequence[Clause], word_classes: str) -> dict[str, Clause]:
    """Each referent's first concept of these classes."""
    concepts = (
        c for c in reversed(clauses) if c.operator[-3:-2] == "." and c.operator[-4] in word_classes
    )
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


def _kind(flat: Flattened, referent: str, word: Word, name: str) -> str:
    if referent in flat.pronouns:
        return "reflexive" if word.form.endswith(("self", "selves", "other")) else "pronoun"
    if referent in flat.presupposed:
        return "name" if name else "definite"
    return "indefinite"
