"""How far the concepts of one text answer to another's, as evidence for the classifiers.

It proves nothing. It pairs words loosely, whatever their senses and their places in the DRS.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from toolchain.assistants.comparison.texts import Text
from toolchain.drs import is_constant
from toolchain.lexicon import wordnet
from toolchain.lexicon.wordnet import SENSE, Synset

_SENSES = 4
_EMPTY = {"time", "be", "entity", "there", "quantity"}
_ANYONE = dict.fromkeys(("nobody", "somebody", "someone", "one", "people", "anybody"), "person")
_ANY_AMOUNT = {"1", "+", "-", "?"}
_OPPOSITES = [
    set(pair.split("/"))
    for pair in """in/out up/down on/off into/out inside/outside with/without over/under
    toward/away near/far""".split()
]
# What a wanted concept can be to a given one, best first. With the first four it follows from it.
_COVERED = ("same", "synonym", "general", "derived")
_MISSING = ("opposite", "specific", "sister", "none")
_RELATIONS = (*_COVERED, *_MISSING)
_MOST_COUNTED = 3
"""A feature that counts steps stops at this."""
_SAID = {
    "opposite": "“{0}” is the opposite of “{1}”.",
    "specific": "“{1}” says more than “{0}”.",
    "sister": "“{0}” and “{1}” are different things of one kind.",
    "none": "Nothing in the {2} text answers to “{1}”.",
}


class Concept(NamedTuple):
    """A word sense, a name or a number that a DRS says of a referent."""

    lemma: str
    word_class: str
    """Empty for a name or a number."""
    referent: str
    negated: bool


class Step(NamedTuple):
    """A wanted concept, the given one that best answers to it, and the relation between them."""

    relation: str
    given: Concept | None
    wanted: Concept


class Concepts:
    """A text's DRS as a list of concepts."""

    def __init__(self, text: Text) -> None:
        self.words = set(text.words)
        inside = {
            c.arguments[0]: c
            for c in text.clauses
            if c.operator in ("NEGATION", "POSSIBILITY", "NECESSITY")
        }
        # "Every" is a negation within a negation, and denies nothing.
        pairs = [(c.box, box) for box, c in inside.items() if c.operator == "NEGATION"]
        negations = {box for _, box in pairs}
        nested = {box for outer, box in pairs if outer in negations}
        restrictors = {outer for outer, _ in pairs if outer in negations and outer not in nested}
        denials = {box for outer, box in pairs if restrictors.isdisjoint((outer, box))}

        def negated(box: str) -> bool:
            """Whether a box lies within an odd number of negations."""
            above = inside.get(box)
            return above is not None and negated(above.box) != (box in denials)

        self.concepts: list[Concept] = []
        for box, operator, arguments, _ in text.clauses:
            if (sense := SENSE.fullmatch(operator)) and sense["lemma"] not in _EMPTY:
                lemma = _ANYONE.get(sense["lemma"], sense["lemma"])
                self.concepts.append(
                    Concept(lemma, sense["word_class"], arguments[0], negated(box))
                )
            elif operator in ("Name", "Quantity") and is_constant(arguments[1]):
                value = arguments[1].strip('"')
                if value not in _ANY_AMOUNT:
                    self.concepts.append(Concept(value, "", arguments[0], negated(box)))
        self.is_negative = any(concept.negated for concept in self.concepts)


@lru_cache(20_000)
def _senses(lemma: str, word_class: str) -> list[Synset]:
    return wordnet.synsets(lemma, word_class)[:_SENSES] if word_class else []


@lru_cache(100_000)
def relation(given: str, given_class: str, wanted: str, wanted_class: str) -> str:
    """What the wanted word is to the given one.

    >>> [relation("dog", "n", other, "n") for other in ("animal", "poodle", "wolf")]
    ['general', 'specific', 'sister']
    """
    if given == wanted:
        return "same"
    a, b = _senses(given, given_class), _senses(wanted, wanted_class)
    heads = [[head for each in own for head in (each, *each.related("&")[:1])] for own in (a, b)]
    tests = {
        "opposite": (other in heads[1] for each in heads[0] for other in each.related("!")),
        "synonym": (other in b for each in a for other in (each, *each.related("&", "$"))),
        "general": (other in b for each in a for other in (*each.ancestors(), *each.related("*"))),
        "derived": (other in b for each in a for other in each.related("+", "\\")),
        "specific": (other in a for each in b for other in each.ancestors()),
        "sister": (set(x.ancestors()[:1]) & set(y.ancestors()[:1]) for x in a for y in b),
    }
    return next((name for name, found in tests.items() if any(found)), "none")


@dataclass
class Cover:
    """How each concept of one text is found in another."""

    given: Concepts
    wanted: Concepts

    @cached_property
    def steps(self) -> list[Step]:
        """The best step to each of the wanted concepts."""
        return [
            min(self._options(each), key=lambda step: _RELATIONS.index(step.relation))
            for each in self.wanted.concepts
        ]

    def _options(self, wanted: Concept) -> Iterator[Step]:
        """Yield a step to the wanted concept from each given one, and one from nothing."""
        yield Step("none", None, wanted)
        shared = {concept.lemma for concept in self.wanted.concepts}
        for given in self.given.concepts:
            found = relation(given.lemma, given.word_class, wanted.lemma, wanted.word_class)
            # "A man and a woman" has no contradiction with "a man".
            yield Step(
                "none" if found == "opposite" and given.lemma in shared else found, given, wanted
            )

    def count(self, *relations: str, classes: str | None = None) -> int:
        """Count the steps with these relations, perhaps only those to one word class."""
        return sum(
            s.relation in relations and (classes is None or s.wanted.word_class == classes)
            for s in self.steps
        )

    @property
    def is_whole(self) -> bool:
        """Whether every wanted concept follows from a given one."""
        return bool(self.steps) and self.count(*_COVERED) == len(self.steps)

    def features(self) -> list[float]:
        """Counts of the steps by relation, and of those that fail by word class, and a flag."""
        counts = [self.count(each) for each in _RELATIONS if each != "same"]
        counts += [self.count(*_MISSING, classes=each) for each in ("n", "v", "a", "")]
        return [*(min(_MOST_COUNTED, count) for count in counts), self.is_whole]


class Overlap:
    """How the concepts of a premise and a hypothesis cover each other.

    `decisive` is the cover that matters, `clash` says whether just one text denies something,
    and `opposed` is a pair such as in and out of which each text has one.
    """

    def __init__(self, premise: Text, hypothesis: Text) -> None:
        self.premise, self.hypothesis = Concepts(premise), Concepts(hypothesis)
        self.onward, self.back = (
            Cover(self.premise, self.hypothesis),
            Cover(self.hypothesis, self.premise),
        )
        # What is denied must be found in what is claimed, or in a wider denial.
        self.decisive = self.back if self.premise.is_negative else self.onward
        self.clash = self.premise.is_negative != self.hypothesis.is_negative
        own, other = (
            self.premise.words - self.hypothesis.words,
            self.hypothesis.words - self.premise.words,
        )
        self.opposed = next((pair for pair in _OPPOSITES if pair & own and pair & other), None)

    def gaps(self) -> list[str]:
        """The concepts that the decisive cover lacks, as sentences for a reader."""
        given = "second" if self.decisive is self.back else "first"
        said = [
            _SAID[step.relation]
            .format(step.given.lemma if step.given else "", step.wanted.lemma, given)
            .replace("_", " ")
            for step in self.decisive.steps
            if step.relation in _MISSING
        ]
        if self.opposed:
            said.append(_SAID["opposite"].format(*sorted(self.opposed)))
        if self.clash:
            said.append("One text denies something, and the other does not.")
        return list(dict.fromkeys(said))

    def features(self) -> list[float]:
        """The features of both covers, and of negation."""
        other = self.onward if self.decisive is self.back else self.back
        flags = [
            self.clash,
            self.premise.is_negative,
            self.hypothesis.is_negative,
            bool(self.opposed),
        ]
        return [*self.decisive.features(), *other.features(), *flags]
