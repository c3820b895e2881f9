"""What WordNet says about the words of two texts: synonymy, hyponymy and antonymy."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations

from toolchain.lexicon import wordnet
from toolchain.lexicon.wordnet import Synset, lemma_of
from toolchain.logic.formulas import Axiom, Formula, atom, conjunction, negation, rule
from toolchain.logic.roles import SUBJECT
from toolchain.semantics.signature import word_class_of


def _synsets(predicate: str, senses: Sequence[str]) -> list[Synset]:
    """The senses that the texts gave a word, and its commonest in case those are wrong."""
    chosen = [synset for sense in senses if (synset := wordnet.synset_of(sense))]
    commonest = wordnet.synsets(lemma_of(predicate), word_class_of(predicate))[:1]
    return list(dict.fromkeys([*chosen, *commonest]))


def quoted(predicate: str) -> str:
    """A predicate's word, for a reader."""
    return f"“{lemma_of(predicate).replace('_', ' ')}”"


def lexical_axioms(senses: Mapping[str, Sequence[str]]) -> Iterator[Axiom]:
    """Yield an axiom for each two predicates that WordNet relates."""
    synsets = {predicate: _synsets(predicate, own) for predicate, own in senses.items()}
    for first, second in permutations(synsets, 2):
        a, b = synsets[first], set(synsets[second])
        words = quoted(first), quoted(second)
        inclusion = rule([atom(first, "w", "x")], atom(second, "w", "x"))
        if b.intersection(a):
            yield Axiom("{} and {} are synonyms.".format(*words), inclusion)
        elif any(b.intersection(each.ancestors()) for each in a):
            kind = "way" if word_class_of(first) == "v" else "kind"
            link = "is a way to" if kind == "way" else "is a kind of"
            yield Axiom(f"{words[0]} {link} {words[1]}.", inclusion)
        elif first < second and any(b.intersection(each.related("!")) for each in a):
            yield Axiom("{} is the opposite of {}.".format(*words), _exclusion(first, second))


def _exclusion(first: str, second: str) -> Formula:
    if word_class_of(first) == "n":
        return rule([atom(first, "w", "x")], negation(atom(second, "w", "x")))
    one, other = (
        [atom(own, "w", e), atom(SUBJECT, "w", e, "x"), atom("Time", "w", e, '"now"')]
        for own, e in ((first, "e"), (second, "f"))
    )
    return rule(one, negation(conjunction(other)))
