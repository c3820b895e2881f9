"""What the network cannot know about a sense, put in as weights on its odds."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import takewhile

from toolchain.lexicon import wordnet
from toolchain.lexicon.morphology import base_forms
from toolchain.lexicon.personal_names import sex_of_given_name, sex_of_title
from toolchain.semantics.senses.candidates import Tagged
from toolchain.semantics.senses.model import Odds
from toolchain.semantics.senses.name_classes import bearers, spelled_name
from toolchain.semantics.senses.names import name_head, name_spans

_DECISIVE, _STRONG, _UNSUPPORTED, _RARE_IDIOM = 1e8, 1e4, 0.1, 0.05
"""A title or a description outweighs a given name, and either outweighs the network."""

_COMPANY = "company.n.01"
_LEGAL_FORMS = frozenset("inc corp corporation co ltd llc plc gmbh ag sa nv bv spa".split())
_DESCRIPTIONS = {
    "male.n.02": "man boy gentleman son nephew husband grandson grandfather actor spokesman",
    "female.n.02": "woman girl daughter niece wife widow granddaughter grandmother actress "
    "spokeswoman",
    _COMPANY: "firm business maker manufacturer producer retailer airline carmaker publisher",
    "team.n.01": "club side",
    "musical_organization.n.01": "band orchestra choir",
    "university.n.03": "college",
    "movie.n.01": "film",
    "book.n.01": "novel",
}
"""Nouns that put a name in a class, besides the class's own: "the airline KLM"."""
_SETTINGS = {
    "team.n.01": "team club play player win beat lose defeat match game score season coach league "
    "cup fan goal champion football soccer baseball basketball hockey fc united sign support",
    "party.n.01": "party vote voter election seat leader member candidate coalition win govern",
    "musical_organization.n.01": "band album song sing singer play music concert tour record "
    "release perform orchestra guitarist drummer member fan listen",
}
"""An organisation is seldom of these classes unless its sentence has one of their words."""
_BETWEEN = ("DT", "JJ", "JJS", "PRP$", "POS", "RB", "CD", "HYPH")
"""The tags that may stand between a name's comma or verb and the noun that describes it."""
_NOUNS = ("NN", "NNP")
_NAMED_WITH_OF = ("city", "town", "village", "state", "island", "county", "region", "continent")


def with_clues(words: Sequence[Tagged], odds: Sequence[Odds]) -> list[Odds]:
    """Weigh the classes of each name by what its sentence says of it."""
    weighed = list(odds)
    for span in name_spans(words):
        head = name_head(words, span)
        weighed[head] = own = dict(odds[head])
        for sense, weight in _clues(words, span, own):
            if sense in own:
                own[sense] *= weight
    return weighed


def _clues(words: Sequence[Tagged], span: range, classes: Odds) -> Iterator[tuple[str, float]]:
    """The classes that something speaks for or against, each with a weight."""
    # A title may be the name's own first word.
    opening = [word.form for word in words[max(span.start - 1, 0) : span.start + 1]]
    title = next(filter(None, (sex_of_title(form) for form in opening if form.istitle())), None)
    if title:
        yield f"{title}.n.02", _DECISIVE
    elif sex := sex_of_given_name(words[span.start].form):
        yield f"{sex}.n.02", _STRONG
    if words[span[-1]].pos == "NNPS" and len(span) == 1:
        yield "person.n.01", _STRONG  # The Samoans are of no one sex.
    closing = words[span.start + 1 : span.stop + 1]
    if any(word.form.lower().replace(".", "") in _LEGAL_FORMS for word in closing):
        yield _COMPANY, _DECISIVE
    for noun in _descriptions(words, span):
        yield from ((sense, _DECISIVE) for sense in classes if _describes(noun, sense))
    if not bearers(spelled_name(words, span)):
        lemmas = {word.lemma.lower() for word in words}
        for sense, setting in _SETTINGS.items():
            if lemmas.isdisjoint(setting.split()):
                yield sense, _UNSUPPORTED


def _descriptions(words: Sequence[Tagged], span: range) -> Iterator[str]:
    """The nouns that say what a name is.

    They are those of "her son Kim", "the city of Ur", "Acme, a small firm" and "Acme is a firm".
    """
    before, after = words[: span.start], words[span.stop :]
    if before and before[-1].pos == "NN":
        yield before[-1].lemma
    elif before[1:] and before[-2].pos == "NN":
        set_off = before[-1].form == "," and not (after and after[0].form.isalnum())
        if set_off or (before[-1].form == "of" and before[-2].lemma in _NAMED_WITH_OF):
            yield before[-2].lemma
    # In "a man from Leeds, a baker", the description is not of the last name.
    is_head = not before or before[-1].pos != "IN"
    if after[1:] and (after[0].form == "," or after[0].lemma == "be") and is_head:
        phrase = list(takewhile(lambda word: word.pos in _BETWEEN + _NOUNS, after[1:]))
        if phrase and phrase[0].pos in ("DT", "PRP$") and phrase[-1].pos == "NN":
            yield phrase[-1].lemma


def _describes(noun: str, sense: str) -> bool:
    """Whether a noun is a word for a class. To be called a person says nothing of one's sex."""
    if sense in ("male.n.02", "female.n.02") and sex_of_title(noun):
        return sense == f"{sex_of_title(noun)}.n.02"
    own = wordnet.lemma_of(sense)
    return noun != "person" and (noun == own or noun in _DESCRIPTIONS.get(sense, "").split())


def with_rare_idioms_marked_down(odds: Odds) -> Odds:
    """Favour the plain verb over an idiom that WordNet's corpus never has, such as "saw wood"."""
    return {s: odd * _RARE_IDIOM if _is_rare_idiom(s) else odd for s, odd in odds.items()}


@lru_cache(20_000)
def _is_rare_idiom(sense: str) -> bool:
    lemma = wordnet.lemma_of(sense)
    last = lemma.rpartition("_")[2]
    if last == lemma or ".v." not in sense or last in base_forms("r"):
        return False
    return last in base_forms("n") and not any(n for _, n in wordnet.sense_keys(lemma).values())
