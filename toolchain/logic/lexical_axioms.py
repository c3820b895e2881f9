"""What WordNet says about the words of two texts: synonymy, hyponymy and antonymy."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import permutations

from toolchain.lexicon import wordnet
from toolchain.lexicon.wordnet import Synset, lemma_of
from toolchain.logic.boxes import NOW
from toolchain.logic.formulas import (
    ACTUAL,
    EQUALS,
    Atom,
    Axiom,
    atom,
    conjunction,
    exists,
    negation,
    rule,
)
from toolchain.logic.normal_form.adjectives import MORE
from toolchain.logic.normal_form.meanings import NAME, Meaning
from toolchain.logic.normal_form.roles import OBJECT, SUBJECT
from toolchain.logic.tables import table
from toolchain.semantics.signature import word_class_of


def quoted(predicate: str) -> str:
    """A predicate's word, for a reader."""
    return f"“{lemma_of(predicate).replace('_', ' ')}”"


def _related(synsets: Iterable[Synset], *symbols: str) -> set[Synset]:
    return {other for synset in synsets for other in synset.related(*symbols)}


class _Word:
    """A predicate of two texts, with the senses that it may have and how the texts use it."""

    def __init__(self, predicate: str, premise: Meaning, hypothesis: Meaning) -> None:
        self.predicate, self.said = predicate, quoted(predicate)
        self.lemma, self.word_class = lemma_of(predicate), word_class_of(predicate)
        self.in_premise = predicate in premise.senses
        self.senses = [s for text in (premise, hypothesis) for s in text.senses.get(predicate, ())]
        chosen = {synset for sense in self.senses if (synset := wordnet.synset_of(sense))}
        # The commonest sense stands by, in case the models chose wrongly.
        self.synsets = chosen | {*wordnet.synsets(self.lemma, self.word_class)[:1]}
        facts = premise.facts + hypothesis.facts
        self.is_compared = any(fact.operator == MORE + predicate for fact in facts)
        self.roles = {
            fact.operator
            for text in (premise, hypothesis)
            for fact in text.dependents(predicate)
            if fact.operator not in (SUBJECT, "Time")
        }

    @cached_property
    def above(self) -> set[Synset]:
        """Its hypernyms, or for an adjective like "huge" the head of its cluster, "large"."""
        satellites = [each for each in self.synsets if not each.related("!")]
        return {a for each in self.synsets for a in each.ancestors()} | _related(satellites, "&")

    @cached_property
    def opposites(self) -> set[Synset]:
        """Its antonyms, and for an adjective those of its cluster."""
        return _related(self.synsets | (self.above if self.word_class == "a" else set()), "!")

    def opposes(self, other: "_Word") -> bool:
        """Whether it has another for an antonym, by sense or else each the other's word."""
        return bool(self.opposites & other.synsets) or all(
            one.opposites.intersection(wordnet.synsets(two.lemma, two.word_class))
            for one, two in ((self, other), (other, self))
        )

    @cached_property
    def kinds(self) -> set[str]:
        """Those of the disjoint kinds that it is of in every sense that the texts gave it."""
        kinds = table("words")["disjoint"]
        return {kind for kind in kinds if all(wordnet.is_a(s, kind) for s in self.senses)}

    def of(self, referent: str) -> Atom:
        """The formula that it is true of a referent."""
        return atom(self.predicate, "w", referent)

    def event(self, referent: str, time: str, *roles: str) -> list[Atom]:
        """The conditions that it is true of an event with a subject, a time and other roles."""
        fillers = {SUBJECT: "x", "Time": time} | {role: role.lower() for role in roles}
        return [self.of(referent), *(atom(r, "w", referent, x) for r, x in fillers.items())]


def lexical_axioms(premise: Meaning, hypothesis: Meaning) -> Iterator[Axiom]:
    """Yield the axioms for the words of two texts, and for each two of them that are related."""
    words = [_Word(each, premise, hypothesis) for each in premise.senses | hypothesis.senses]
    for first, second in permutations(words, 2):
        if first.word_class == second.word_class:
            yield from _inclusions(first, second)
            if first.predicate < second.predicate:
                yield from _exclusions(first, second)
    yield from _role_axioms(premise, hypothesis)
    for word in words:
        yield from _word_axioms(word, premise, hypothesis)


def _word_axioms(word: _Word, premise: Meaning, hypothesis: Meaning) -> Iterator[Axiom]:
    """Yield the axioms that concern one word alone."""
    has_groups = any(fact.operator == "Sub" for fact in premise.facts + hypothesis.facts)
    if has_groups and word.word_class == "n" and word.lemma not in table("words")["collective"]:
        members = rule([word.of("g"), atom("Sub", "w", "g", "x")], word.of("x"))
        yield Axiom(f"{word.said} is true of each part of a group that it is true of.", members)
    # The models may take an unknown word for a name in one place and for a noun in another.
    name = f'{NAME}{word.lemma}"'
    if name in premise.names | hypothesis.names and not word.synsets:
        bearer = rule([word.of("x")], atom(EQUALS, "x", name))
        named = conjunction([bearer, atom(word.predicate, ACTUAL, name)])
        yield Axiom(f"{word.said} is a name.", named)
    if word.lemma in table("words")["ergative"] and OBJECT in word.roles:
        cause = [word.of("e"), atom(OBJECT, "w", "e", "x"), atom("Time", "w", "e", "t")]
        change = exists(["f"], conjunction(word.event("f", "t")))
        yield Axiom(f"To {word.said} something is to make it {word.said}.", rule(cause, change))


def _role_axioms(premise: Meaning, hypothesis: Meaning) -> Iterator[Axiom]:
    """Yield that two roles are one where a word marks both alike and never has both at once."""
    roles: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
    together: defaultdict[tuple[Meaning, str], set[str]] = defaultdict(set)
    for text in (premise, hypothesis):
        for predicate, preposition, role in text.frames:
            roles[predicate, preposition].add(role.operator)
            together[text, role.terms[0]].add(role.operator)
    for (predicate, preposition), own in roles.items():
        for one, other in permutations(sorted(own), 2):
            if not any({one, other} <= each for each in together.values()):
                given = [atom(predicate, "w", "e"), atom(one, "w", "e", "x")]
                marked = f"with “{preposition}”" if preposition else "with no preposition"
                yield Axiom(
                    f"For {quoted(predicate)} {marked}, {min(one, other)} is {max(one, other)}.",
                    rule(given, atom(other, "w", "e", "x")),
                )


def _inclusions(first: _Word, second: _Word) -> Iterator[Axiom]:
    """Yield the axiom that whatever is the first is the second, if that is so."""
    inclusion = rule([first.of("x")], second.of("x"))
    if first.synsets & second.synsets:
        yield Axiom(f"{first.said} and {second.said} are synonyms.", inclusion)
    elif first.above & second.synsets or f"{first.lemma}/{second.lemma}" in table("words")["kinds"]:
        link = {"n": "is a kind of", "v": "is a way to", "a": "implies"}[first.word_class]
        yield Axiom(f"{first.said} {link} {second.said}.", inclusion)
    elif _related(first.synsets, "*") & second.synsets:
        entailed = exists(["f"], conjunction(second.event("f", "t")))
        yield Axiom(
            f"To {first.said} is also to {second.said}.", rule(first.event("e", "t"), entailed)
        )


def _exclusions(first: _Word, second: _Word) -> Iterator[Axiom]:
    """Yield the axioms that nothing is both, if that is so."""
    pair = {f"{first.lemma}/{second.lemma}", f"{second.lemma}/{first.lemma}"}
    is_listed = not pair.isdisjoint(table("words")["exclusive"])
    is_opposite = is_listed or first.opposes(second) or second.opposes(first)
    statement = f"{first.said} is the opposite of {second.said}."
    if first.word_class == "n":
        apart = rule([first.of("x")], negation(second.of("x")))
        if is_opposite and not pair & {*table("words")["converse"]}:
            yield Axiom(statement, apart)
        elif first.kinds and second.kinds and not first.kinds & second.kinds:
            yield Axiom(f"No {first.said} is a {second.said}.", apart)
    # One may be close to the station and far from home.
    elif is_opposite and (first.roles <= second.roles or second.roles <= first.roles):
        # One text may tell of a change, while two are taken to speak of the same moment.
        is_lasting = first.word_class == "a" or is_listed
        time = "t" if is_lasting and not (first.in_premise and second.in_premise) else NOW
        roles = sorted(first.roles & second.roles)
        both = [*first.event("e", time, *roles), *second.event("f", time, *roles)]
        yield Axiom(statement, rule(both[:-1], negation(both[-1])))
        if first.is_compared or second.is_compared:
            more = atom(MORE + first.predicate, "w", "x", "y", "t")
            less = atom(MORE + second.predicate, "w", "y", "x", "t")
            yield Axiom(statement, conjunction([rule([more], less), rule([less], more)]))
