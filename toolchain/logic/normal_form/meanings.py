"""One text's meaning in normal form, and two such meanings fitted to each other."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from toolchain.analysis import Analysis, Token
from toolchain.drs import is_constant
from toolchain.logic.boxes import ASKED, NEGATION, NOW, Box, Fact
from toolchain.logic.normal_form import (
    adjectives,
    clefts,
    copulas,
    ellipsis,
    quantities,
    times,
    verbs,
)
from toolchain.logic.normal_form.kinds import name_kinds
from toolchain.logic.normal_form.reciprocals import give_partners
from toolchain.logic.normal_form.roles import markings, use_functions
from toolchain.logic.tables import table
from toolchain.logic.translation import Commitment

NAME = '"name '
"""How the constant for a name begins."""
_PARTICIPANTS = ('"speaker"', '"hearer"')


class Meaning:
    """A text's DRS in normal form, with what was learnt of its words on the way.

    The `box` holds what is presupposed, and its last condition is what is asserted. `senses` has
    the senses that each predicate stands for, and `names` the constant for each name, with the kind
    of thing that the models took its bearer for. `frames` has each predicate with the preposition
    and the role of each dependent. With `lost_negation`, the DRS may say the text's opposite.
    """

    def __init__(self, analysis: Analysis) -> None:
        said = Commitment.of(analysis.discourse)
        self.box, self.asks, self.notes = said.box, said.asks, said.notes
        self.senses: defaultdict[str, list[str]] = defaultdict(list)
        tokens = [token for sentence in analysis.sentences for token in sentence.tokens]
        self.lost_negation = _loses_negation(analysis, tokens)
        use_functions(self.box, tokens)
        copulas.mend_roles(self.box, markings(self.box, tokens))
        self._merge_occupations()
        self.frames = [
            (_predicate(head), preposition, role)
            for head, role, preposition in markings(self.box, tokens)
        ]
        give_partners(self.box, analysis.text)
        ellipsis.fill_nouns(self.box, tokens)
        pronouns = clefts.pronouns_in(self.box, tokens)
        self._drop_empty()
        self._forget_senses()
        self.names = self._name_bearers()
        self._name_participants()
        times.name_tenses(self.box)
        self.dates = times.name_dates(self.box)
        quantities.name_units(self.box)
        clefts.exhaust(self.box, pronouns)
        ellipsis.order_events(self.box)
        ellipsis.fill_verbs(self.box)
        adjectives.compare(self.box)
        adjectives.restrict(self.box)
        verbs.leave_unfinished(self.box, tokens)
        name_kinds(self.box, tokens)
        quantities.distribute(self.box.scopes[-1].boxes[0])
        self.facts = self.box.all_facts()

    def dependents(self, predicate: str) -> list[Fact]:
        """The roles that lead from whatever a predicate is true of."""
        heads = {fact.terms[0] for fact in self.facts if fact.operator == predicate}
        return [f for f in self.facts if len(f.terms) == 2 and f.terms[0] in heads]

    def _merge_occupations(self) -> None:
        """Make a person with the role of doctor a doctor."""
        facts = self.box.all_facts()
        links = [fact for fact in facts if fact.operator == "Role"]
        words = {(link.terms[0], link.offset) for link in links}
        persons = [f for f in facts if f.lemma == "person" and (f.terms[0], f.offset) in words]
        self.box.discard([*links, *persons])
        self.box.substitute({link.terms[1]: link.terms[0] for link in links})

    def _drop_empty(self) -> None:
        empty = table("words")["empty"]
        self.box.discard(f for f in self.box.all_facts() if {f.lemma, f.operator} & {*empty})
        facts = self.box.all_facts()
        idle = {f.terms[0] for f in facts if f.lemma in table("words")["idle"]}
        idle -= {term for f in facts if f.operator == "Degree" for term in f.terms}
        self.box.discard(fact for fact in facts if idle.intersection(fact.terms))

    def _forget_senses(self) -> None:
        for box in self.box.walk():
            for number, fact in enumerate(box.facts):
                if fact.word_class:
                    self.senses[_predicate(fact)].append(fact.operator)
                    box.facts[number] = fact._replace(operator=_predicate(fact))

    def _name_bearers(self) -> dict[str, list[str]]:
        """Put a constant for each bearer of a name, and set aside the guess at its kind."""
        facts = self.box.all_facts()
        naming = [f for f in facts if f.operator == "Name" and f.terms[1] != ASKED]
        constants = {fact.terms[0]: NAME + fact.terms[1][1:].replace(".", "") for fact in naming}
        words = {(fact.terms[0], fact.offset) for fact in naming}
        guesses = [f for f in facts if f.word_class and (f.terms[0], f.offset) in words]
        self.box.discard([*naming, *guesses])
        self.box.substitute(constants)
        return {
            name: [guess.operator for guess in guesses if constants[guess.terms[0]] == name]
            for name in constants.values()
        }

    def _name_participants(self) -> None:
        """Put the constants for "I" and "you", and for numbers, in place of their referents."""
        for box in self.box.walk():
            for fact in [f for f in box.facts if f.operator == "EQU" and ASKED not in f.terms]:
                referent, value = fact.terms
                if referent in box.referents and is_constant(value) and value != NOW:
                    box.facts.remove(fact)
                    box.substitute({referent: value})
                    if value in _PARTICIPANTS:
                        self.names[value] = ["person.n.00"]
        self.box.discard(
            f for f in self.box.all_facts() if f.lemma == "person" and f.terms[0] in _PARTICIPANTS
        )


def _loses_negation(analysis: Analysis, tokens: Sequence[Token]) -> bool:
    """Whether a sentence denies something and its DRS does not."""
    for unit in analysis.discourse.units:
        denies = any(
            word.text.lower() in ("no", "not", "never", "nobody", "nothing")
            and word.value("semtag") == "NOT"
            and after.value("upos") != "PUNCT"
            and after.text.lower() not in table("words")["not denied"]
            for word, after in pairwise(tokens)
            if unit.start <= word.start < unit.end
        )
        if denies and all(clause.operator != NEGATION for clause in unit.clauses):
            return True
    return False


def words_of(name: str) -> list[str]:
    """The words in the constant for a name."""
    return name.removeprefix(NAME).strip('"').split("~")


def quoted_name(name: str) -> str:
    """The constant for a name, for a reader."""
    return f"“{' '.join(words_of(name)).title()}”"


def _predicate(concept: Fact) -> str:
    """A concept without its sense number: a word has one meaning throughout a pair of texts."""
    return f"{concept.lemma}.{concept.word_class.replace('r', 'a')}.00"


def fitted(premise: Meaning, hypothesis: Meaning) -> tuple[Box, Box]:
    """The boxes of two texts, after the rewriting in which each depends on the other."""
    first, second = premise.box.copy(), hypothesis.box.copy()
    before, after = copulas.copula_tenses(first), copulas.copula_tenses(second)
    for box, other in ((first, hypothesis), (second, premise)):
        known = {each.removesuffix(".v.00") for each in other.senses if each.endswith(".v.00")}
        copulas.read_participles(box, known)
        # An equation has no tense, and "was a doctor" must not prove "is a doctor".
        if not before or after <= before:
            copulas.identify(box)
    return first, second


def as_used(box: Box, given: bool) -> Box:
    """A text's box as it serves in a proof, where it is either given or sought."""
    box = box.copy()
    copulas.drop_being(box, given)
    verbs.give_objects(box, given)
    times.spread_tenses(box, given)
    quantities.loosen_numbers(box, given)
    return box
