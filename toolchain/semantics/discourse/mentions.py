"""What resolution needs to know of each thing that a sentence speaks of."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from toolchain.drs import Clause, Mention, Span, is_constant
from toolchain.lexicon.wordnet import is_a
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

PARTICIPANTS = {
    form: (kind, plural)
    for kind, plural, forms in (
        ("speaker", False, "i me my mine myself"),
        ("speaker", True, "we us our ours ourselves"),
        ("hearer", False, "you your yours yourself yourselves thou thee thy ye"),
    )
    for form in forms.split()
}
"""The words for those who take part in a conversation, each with its kind and number."""

_MODIFIER_TAGS = ("JJ", "NN", "CD", "VBN", "HYPH")
_DETERMINER_TAGS = ("DT", "PRP$", "POS")
_LONGEST_PHRASE = 6
_ASPECTS = ("Role", "Quantity", "Unit")


@lru_cache(20_000)
def _gender(concept: str) -> str:
    """A concept's gender by WordNet, or "" if it could have any."""
    if concept == "entity.n.01":
        return ""
    for gender, kinds in _GENDERS.items():
        if any(is_a(concept, kind) for kind in kinds.split()):
            return gender
    return "thing"


class Said(NamedTuple):
    """A sentence's clauses, with what their words show of the referents."""

    clauses: Sequence[Clause]
    presupposed: set[str]
    """The referents of names, definite descriptions and pronouns."""
    pronouns: set[str]
    """Those of the pronouns among them."""


class _Structure:
    """How a sentence's referents hang together."""

    def __init__(self, clauses: Sequence[Clause]) -> None:
        self.nouns, self._predicates = _concepts(clauses, "n"), _concepts(clauses, "v", "a")
        self.facts = {(c.operator, c.arguments[0]): c.arguments[-1] for c in clauses}
        verbs = {e for e, c in self._predicates.items() if word_class_of(c.operator) == "v"}
        # A verb comes last, and so counts: the old frog is an argument of "old" too.
        arguments = _arguments(clauses, self._predicates)
        self._governors = dict(sorted(arguments, key=lambda pair: pair[1] in verbs))
        self._hosts = {
            c.arguments[1]: c.arguments[0]
            for c in reversed(clauses)
            if (c.operator in ROLES or c.operator in ("EQU", "NEQ"))
            and c.arguments[0] != self._governors.get(c.arguments[1])
        }

    def placed(self, mention: Mention) -> Mention:
        """The mention with its place in the sentence: its event, prominence and host."""
        event = self._governors.get(mention.referent, "")
        predicate = self._predicates.get(event)
        return mention._replace(
            prominence=_prominence((mention.start, mention.end), predicate),
            event=event,
            predicate=predicate.operator if predicate else "",
            host=self._hosts.get(mention.referent, ""),
        )


def mentions(
    said: Said, words: Sequence[LexicalUnit]
) -> tuple[tuple[Mention, ...], tuple[Mention, ...]]:
    """A sentence's mentions in order, and apart from them its words for speaker and hearer."""
    structure = _Structure(said.clauses)
    things = sorted(_things(said, words, structure), key=lambda mention: mention.start)
    participants = _participants(said.clauses, words)
    return tuple(map(structure.placed, things)), tuple(map(structure.placed, participants))


def _things(said: Said, words: Sequence[LexicalUnit], structure: _Structure) -> Iterator[Mention]:
    """Describe each thing that nouns, names and pronouns introduce.

    The speaker and the hearer are left out, and so are times, amounts and people's roles.
    """
    places = {word.span: index for index, word in enumerate(words)}
    nouns, facts = structure.nouns, structure.facts
    aspects = {value for (operator, _), value in facts.items() if operator in _ASPECTS}
    for referent, noun in nouns.items():
        index = places.get(noun.spans[0])
        deictic = ("EQU", referent) in facts and is_constant(facts["EQU", referent])
        if index is None or referent[0] != "x" or referent in aspects or deictic:
            continue
        word, role = words[index], nouns.get(facts.get(("Role", referent), ""))
        concept = (role or noun).operator
        gender = _gender(concept)
        if role and gender not in ("male", "female"):
            gender = "person"
        name = facts.get(("Name", referent), "").strip('"')
        plural = (
            word.pos in ("NNS", "NNPS")
            or word.form in _PLURAL_PRONOUNS
            or ("Sub", referent) in facts
        )
        kind = _kind(said, referent, word, name)
        phrase = [word] if referent in said.pronouns else _phrase(words, index)
        described = Mention(referent, *word.span, kind, gender, plural, name or concept, 0)
        yield described._replace(
            concept=concept,
            corrected="sense" in word.corrected,
            words=" ".join(each.form for each in phrase),
            set_off=kind == "name" and _is_set_off(words, phrase),
        )


def _participants(clauses: Sequence[Clause], words: Sequence[LexicalUnit]) -> Iterator[Mention]:
    """Describe each word that puts the constant for the speaker or the hearer in a clause."""
    deictic = {
        span: clause
        for clause in clauses
        if clause.arguments[-1] in ('"speaker"', '"hearer"')
        for span in clause.spans
    }
    for word in words:
        if word.form in PARTICIPANTS and (clause := deictic.get(word.span)):
            kind, plural = PARTICIPANTS[word.form]
            referent = clause.arguments[0] if clause.operator == "EQU" else ""
            yield Mention(referent, *word.span, kind, "person", plural, kind, 0, words=word.form)


def _phrase(words: Sequence[LexicalUnit], head: int) -> list[LexicalUnit]:
    """A head with the modifiers and the determiner before it."""
    phrase = [words[head]]
    for word in reversed(words[:head][-_LONGEST_PHRASE:]):
        # The other words of a multiword are in its head's form already.
        if word.span[0] >= phrase[0].span[0]:
            continue
        if word.pos.startswith(_MODIFIER_TAGS + _DETERMINER_TAGS):
            phrase.insert(0, word)
        if not word.pos.startswith(_MODIFIER_TAGS):
            break
    return phrase


def _is_set_off(words: Sequence[LexicalUnit], phrase: Sequence[LexicalUnit]) -> bool:
    """Whether there is punctuation, or nothing, on both sides of a phrase."""
    before = [word.form for word in words if word.span[0] < phrase[0].span[0]]
    after = [word.form for word in words if word.span[0] >= phrase[-1].span[1]]
    return not any(character.isalnum() for character in "".join(before[-1:] + after[:1]))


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


def _kind(said: Said, referent: str, word: LexicalUnit, name: str) -> str:
    """Whether a mention is a pronoun, a reflexive, a name, a definite or an indefinite."""
    if referent in said.pronouns:
        return "reflexive" if word.form.endswith(("self", "selves", "other")) else "pronoun"
    if referent in said.presupposed:
        return "name" if name else "definite"
    return "indefinite"
