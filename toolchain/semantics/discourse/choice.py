"""From the probabilities of mentions to the choice of an entity."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from toolchain.drs import Mention
from toolchain.semantics.discourse.antecedents import PRONOUN_KINDS, agrees
from toolchain.semantics.discourse.entities import shown_gender
from toolchain.semantics.discourse.ranker import Ranking
from toolchain.semantics.discourse.table import NO_ONE

_DIGITS = 2


class Bar(NamedTuple):
    """How likely an antecedent must be at least, and how likely having none may be at most."""

    least: float
    most_for_no_one: float = 0.5


_FOR_NOUNS, _FOR_IT, _FOR_OTHER_PRONOUNS = Bar(0.5), Bar(0.1, 0.55), Bar(0.08, 0.9)
"""A noun does well without an antecedent, and "it" may stand for an event or for nothing."""
_FEW, _FOR_EARLY_NOUNS, _FOR_EARLY_PRONOUNS = 6, Bar(0.35, 0.6), Bar(0.03, 0.95)
"""The model learned from long texts, and is too slow to bind among a text's first few mentions."""
_FOR_NAMESAKES = Bar(0, 1)
_MISGENDERED = 0.25
"""A name's gender is a guess, so one that is this likely counts even if it does not agree."""


class Chosen(NamedTuple):
    """The number of an antecedent, with its probability if the model chose it."""

    number: int
    confidence: float | None = None

    @property
    def rounded(self) -> float | None:
        """The confidence as a link shows it."""
        return self.confidence and round(self.confidence, _DIGITS)


def antecedent_of(
    number: int,
    mentions: Sequence[Mention],
    ranking: Ranking,
    entity_of: Callable[[int], str],
    allows: Callable[[str], bool],
) -> Chosen | None:
    """An anaphor's likeliest antecedent, by the bar for its kind."""
    anaphor, is_early = mentions[number], number < _FEW
    if anaphor.kind not in PRONOUN_KINDS:
        chosen = likeliest(ranking, entity_of, allows, _FOR_EARLY_NOUNS if is_early else _FOR_NOUNS)
        if chosen or anaphor.kind != "name":
            return chosen
        # The corpora do not link "Chinese" to "China", but a DRS has one country of that name.
        namesakes = [
            (n, p) for n, p in ranking if n != NO_ONE and _is_namesake(anaphor, mentions[n])
        ]
        return likeliest(namesakes, entity_of, allows, _FOR_NAMESAKES)
    if not is_early:
        bar = _FOR_IT if shown_gender(anaphor) == "thing" else _FOR_OTHER_PRONOUNS
        return likeliest(ranking, entity_of, allows, bar)
    fitting = [
        (other, chance)
        for other, chance in ranking
        if other == NO_ONE
        or agrees(anaphor, mentions[other])
        or (mentions[other].kind == "name" and chance >= _MISGENDERED)
    ]
    return likeliest(fitting, entity_of, allows, _FOR_EARLY_PRONOUNS)


def _is_namesake(name: Mention, other: Mention) -> bool:
    return (name.key, name.concept, name.plural) == (other.key, other.concept, other.plural)


def likeliest(
    ranking: Ranking,
    entity_of: Callable[[int], str],
    allows: Callable[[str], bool],
    bar: Bar,
) -> Chosen | None:
    """The best mention of the likeliest entity that is allowed, if it clears the bar.

    An entity is as likely as its mentions together. One that is not allowed leaves its share to
    all the other choices.
    """
    no_one = next((chance for number, chance in ranking if number == NO_ONE), 0.0)
    if no_one > bar.most_for_no_one:
        return None
    totals: dict[str, float] = {}
    best: dict[str, int] = {}
    for number, chance in ranking:
        if number != NO_ONE:
            entity = entity_of(number)
            totals[entity] = totals.get(entity, 0) + chance
            best.setdefault(entity, number)
    left = 1.0
    for entity in sorted(totals, key=totals.__getitem__, reverse=True):
        if allows(entity):
            share = min(totals[entity] / left, 1)
            is_likely = share >= bar.least and no_one / left <= bar.most_for_no_one
            return Chosen(best[entity], share) if is_likely else None
        left -= totals[entity]
    return None
