"""Which earlier mention an anaphor most likely refers to."""

from collections.abc import Iterable
from itertools import takewhile, tee
from typing import NamedTuple

from toolchain.drs import Mention


class Candidate(NamedTuple):
    """An earlier mention that an anaphor may refer to, with the number of its sentence."""

    mention: Mention
    sentence: int
    entity: str
    """The referent that it stands for, which is an earlier one's if it was bound."""
    gender: str
    """As far as its whole chain shows."""
    mentions: int
    """How often its entity has been mentioned."""


# For a pronoun's gender: what it costs to take an antecedent of each gender. Others cannot be.
_AGREEMENT = {
    "male": {"male": 0, "person": 0.3, "animal": 1, "": 3, "female": 7},
    "female": {"female": 0, "person": 0.8, "animal": 1.5, "": 3, "male": 5},
    "": {"thing": 0, "group": 0, "animal": 0.3, "": 0},
}
_PLURAL = {"person": 0, "male": 0, "female": 0, "animal": 0, "": 0, "group": 0, "thing": 0.7}
_SINGULAR_GROUP_COST = 2.5
_CLASH = 4
"""A cost above this is that of the opposite sex."""
_WORST = 9.0
"""At this cost or above, a pronoun is left without an antecedent."""

# Distance costs so much for each sentence and each mention in between, up to a limit.
_SENTENCE_COST, _MOST_SENTENCES = 1.0, 5
_RANK_COST, _MOST_RANKS = 0.12, 12
_PROMINENCE_COSTS = (1.3, 0.7, 0)
"""For a mention that is no argument, one that is, and a subject."""

# These come off the cost: for being a pronoun, for each earlier mention up to a limit, and for
# being an argument of a reflexive's own verb.
_PRONOUN_MERIT = 0.9
_REPEAT_MERIT, _MOST_REPEATS = 0.25, 3
_PARTNER_MERIT = 3
_MOST_MERIT = _PRONOUN_MERIT + _REPEAT_MERIT * _MOST_REPEATS


def agreement_cost(pronoun: Mention, candidate: Candidate) -> float | None:
    """How badly a candidate fits a pronoun in number and gender; `None` if it cannot at all."""
    other = candidate.mention
    if pronoun.plural:
        if other.plural:
            return _PLURAL[candidate.gender]
        return _SINGULAR_GROUP_COST if candidate.gender == "group" else None
    if other.plural:
        return None
    cost = _AGREEMENT.get(pronoun.gender, {}).get(candidate.gender)
    # A name's gender is a guess, until a pronoun has confirmed it.
    guessed = other.kind == "name" and candidate.mentions == 1
    return None if cost is not None and cost > _CLASH and not guessed else cost


def best_for_pronoun(
    pronoun: Mention, sentence: int, candidates: Iterable[Candidate]
) -> Candidate | None:
    """The candidate that costs least as a pronoun's antecedent, if any is good enough.

    The candidates must come nearest first, so that the search can stop when distance alone is too
    dear.
    """
    best, least = None, _WORST
    candidates, near = tee(candidates)
    partners = {
        c.entity
        for c in takewhile(lambda c: c.sentence == sentence, near)
        if pronoun.event and c.mention.event == pronoun.event
    }
    reflexive = pronoun.kind == "reflexive"
    for rank, candidate in enumerate(candidates):
        sentences_back = min(sentence - candidate.sentence, _MOST_SENTENCES)
        distance = _SENTENCE_COST * sentences_back + _RANK_COST * min(rank, _MOST_RANKS)
        if distance - _MOST_MERIT - (_PARTNER_MERIT if reflexive else 0) >= least:
            break
        cost = agreement_cost(pronoun, candidate)
        # Two arguments of one verb corefer only through a reflexive.
        if cost is None or (candidate.entity in partners and not reflexive):
            continue
        cost += distance + _salience_cost(candidate)
        if candidate.entity in partners:
            cost -= _PARTNER_MERIT
        if cost < least:
            best, least = candidate, cost
    return best


def _salience_cost(candidate: Candidate) -> float:
    """Lower for a subject, for a pronoun, and for what has been mentioned often."""
    cost = _PROMINENCE_COSTS[candidate.mention.prominence]
    if candidate.mention.kind == "pronoun":
        cost -= _PRONOUN_MERIT
    return cost - _REPEAT_MERIT * min(candidate.mentions - 1, _MOST_REPEATS)


def name_keys(name: str) -> list[str]:
    """The shorter names by which a bearer of this one may come back.

    >>> name_keys("george~w.~bush")
    ['george~w.~bush', 'bush', 'george']
    """
    parts = name.split("~")
    return list(dict.fromkeys([name, parts[-1], parts[0]]))
