"""Whether one DRS follows from another or contradicts it, by hyponymy, antonymy and negation.

Outside a negation a concept may give way to a more general one, or be dropped. Inside, it is the
other way round.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from toolchain.assistants.comparison import CONTRADICTION, ENTAILMENT, NEUTRAL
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
    "synonym": "“{0}” and “{1}” are synonyms.",
    "general": "“{0}” is a kind of “{1}”.",
    "derived": "“{0}” and “{1}” come from one word.",
    "opposite": "“{0}” is the opposite of “{1}”.",
    "specific": "“{1}” says more than “{0}”.",
    "sister": "“{0}” and “{1}” are different things of one kind.",
    "none": "Nothing answers to “{1}”.",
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


class Meaning:
    """A text's DRS as a list of concepts, and of who does or undergoes each event."""

    def __init__(self, text: Text) -> None:
        self.words = set(text.words)
        inside = {
            c.arguments[0]: c
            for c in text.clauses
            if c.operator in ("NEGATION", "POSSIBILITY", "NECESSITY")
        }

        def negated(box: str) -> bool:
            """Whether a box lies within an odd number of negations."""
            above = inside.get(box)
            return above is not None and negated(above.box) != (above.operator == "NEGATION")

        self.concepts: list[Concept] = []
        self.roles: dict[tuple[str, str], str] = {}
        for box, operator, arguments, _ in text.clauses:
            if (sense := SENSE.fullmatch(operator)) and sense["lemma"] not in _EMPTY:
                lemma = _ANYONE.get(sense["lemma"], sense["lemma"])
                self.concepts.append(
                    Concept(lemma, sense["word_class"], arguments[0], negated(box))
                )
            elif operator in ("Name", "Quantity") and is_constant(arguments[1]):
                if (value := arguments[1].strip('"')) not in _ANY_AMOUNT:
                    self.concepts.append(Concept(value, "", arguments[0], negated(box)))
            elif operator in ("Agent", "Experiencer", "Patient", "Theme", "Stimulus"):
                self.roles[arguments[0], arguments[1]] = (
                    "does" if operator in ("Agent", "Experiencer") else "undergoes"
                )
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
    """How each concept of one meaning is found in another."""

    given: Meaning
    wanted: Meaning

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

    @cached_property
    def swapped(self) -> bool:
        """Whether someone who does a thing in one has it done to them in the other."""
        partner = {
            s.wanted.referent: s.given.referent
            for s in self.steps
            if s.given and s.relation in _COVERED
        }
        changes = Counter(
            event
            for (event, filler), role in self.wanted.roles.items()
            if self.given.roles.get((partner.get(event, ""), partner.get(filler, "")), role) != role
        )
        return any(count > 1 for count in changes.values())

    def count(self, *relations: str, classes: str | None = None) -> int:
        """Count the steps with these relations, perhaps only those to one word class."""
        return sum(
            s.relation in relations and (classes is None or s.wanted.word_class == classes)
            for s in self.steps
        )

    @property
    def is_whole(self) -> bool:
        """Whether every wanted concept follows from a given one, with no roles swapped."""
        return bool(self.steps) and self.count(*_COVERED) == len(self.steps) and not self.swapped

    def features(self) -> list[float]:
        """Counts of the steps by relation, and of those that fail by word class, and two flags."""
        counts = [self.count(each) for each in _RELATIONS if each != "same"]
        counts += [self.count(*_MISSING, classes=each) for each in ("n", "v", "a", "")]
        return [*(min(_MOST_COUNTED, count) for count in counts), self.is_whole, self.swapped]


class Inference:
    """What the rules make of a premise and a hypothesis.

    `decisive` is the cover that settles it, `clash` says whether just one text denies something,
    and `opposed` is a pair such as in and out of which each text has one.
    """

    def __init__(self, premise: Text, hypothesis: Text) -> None:
        self.premise, self.hypothesis = Meaning(premise), Meaning(hypothesis)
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

    @property
    def label(self) -> str:
        """Entailment, contradiction or neutral, by the rules alone."""
        cover = self.decisive
        if cover.is_whole and (self.clash or not self.opposed):
            return CONTRADICTION if self.clash else ENTAILMENT
        nouns = cover.count("opposite", classes="n")  # A man may sing while a woman does.
        rest_covered = cover.count(*_COVERED, "opposite") == len(cover.steps) and not nouns
        positive = not self.premise.is_negative and not self.hypothesis.is_negative
        return (
            CONTRADICTION
            if positive and rest_covered and (cover.count("opposite") or self.opposed)
            else NEUTRAL
        )

    @property
    def is_plain(self) -> bool:
        """Whether the rules prove their label by one step, with all other concepts the same."""
        steps = self.decisive.steps
        alike = len(steps) == len(self.decisive.given.concepts) == self.decisive.count("same") + 1
        return alike and self.label != NEUTRAL and self.decisive.count("general", "opposite") == 1

    def reasons(self) -> list[str]:
        """The steps of the inference, as sentences for a reader."""
        given, wanted = ("second", "first") if self.decisive is self.back else ("first", "second")
        said = []
        if self.clash:
            said.append(f"The {wanted} text denies something, and the {given} does not.")
        elif self.premise.is_negative:
            said.append("Both texts deny something, so the more general denial is the stronger.")
        for step in self.decisive.steps:
            if step.relation != "same":
                lemmas = step.given.lemma if step.given else "", step.wanted.lemma
                words = (lemma.replace("_", " ") for lemma in lemmas)
                said.append(_SAID[step.relation].format(*words))
        if self.opposed:
            said.append(_SAID["opposite"].format(*sorted(self.opposed)))
        if self.decisive.swapped:
            said.append("Who does what to whom is different.")
        if self.decisive.is_whole:
            said.append(f"All that the {wanted} text speaks of is in the {given}.")
        return list(dict.fromkeys(said))

    def features(self) -> list[float]:
        """The features of both covers, of negation, and of the rules' own label."""
        other = self.onward if self.decisive is self.back else self.back
        flags = [
            self.clash,
            self.premise.is_negative,
            self.hypothesis.is_negative,
            bool(self.opposed),
        ]
        proved = [self.label == each for each in (ENTAILMENT, CONTRADICTION)]
        return [*self.decisive.features(), *other.features(), *flags, *proved]
