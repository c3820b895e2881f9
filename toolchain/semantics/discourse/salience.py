"""Which earlier mention an anaphor most likely refers to."""

from collections.abc import Iterable
from itertools import takewhile, tee
from typing import NamedTuple

from toolchain.drs import Mention


class Candidate(NamedTuple):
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
_WORST = 9.0
_MOST_MERIT = 1.65
"""The most that being a pronoun, and often mentioned, can take off a cost."""


def agreement_cost(pronoun: Mention, candidate: Candidate) -> float | None:
    """`None` where the two do not agree."""
    other = candidate.mention
    if pronoun.plural:
        return (
            _PLURAL[candidate.gender]
            if other.plural
            else _SINGULAR_GROUP_COST
            if candidate.gender == "group"
            else None
        )
    if other.plural:
        return None
    cost = _AGREEMENT.get(pronoun.gender, {}).get(candidate.gender)
    # A name's gender is a guess, until a pronoun has confirmed it.
    guessed = other.kind == "name" and candidate.mentions == 1
    return None if cost is not None and cost > 4 and not guessed else cost


def best_for_pronoun(
    pronoun: Mention, sentence: int, candidates: Iterable[Candidate]
) -> Candidate | None:
    """Candidates come nearest first."""
    best, least = None, _WORST
    candidates, near = tee(candidates)
    partners = {
        c.entity
        for c in takewhile(lambda c: c.sentence == sentence, near)
        if pronoun.event and c.mention.event == pronoun.event
    }
    for rank, candidate in enumerate(candidates):
        distance = 1.0 * min(sentence - candidate.sentence, 5) + 0.12 * min(rank, 12)
        if distance - _MOST_MERIT - 3 * (pronoun.kind == "reflexive") >= least:
            break
        cost = agreement_cost(pronoun, candidate)
        # Two arguments of one verb corefer only through a reflexive.
        if cost is None or (candidate.entity in partners and pronoun.kind != "reflexive"):
            continue
        other = candidate.mention
        cost += distance + (
            (1.3, 0.7, 0)[other.prominence]
            - 0.9 * (other.kind == "pronoun")
            - 0.25 * min(candidate.mentions - 1, 3)
        )
        cost -= 3 * (candidate.entity in partners)
        if cost < least:
            best, least = candidate, cost
    return best


def name_keys(name: str) -> list[str]:
    """The shorter names by which a bearer of this one may come back.

    >>> name_keys("george~w.~bush")
    ['george~w.~bush', 'bush', 'george']
    """
    parts = name.split("~")
    return list(dict.fromkeys([name, parts[-1], parts[0]]))
