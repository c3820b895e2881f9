"""Choosing a player's next question, taking the answer, and keeping score."""

import random
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.db.models import Max, Min, QuerySet, Sum

from annotation import editing
from annotation.access import listed
from annotation.accounts.models import User
from annotation.game.questions import KINDS, Passage, Question, questions_in
from annotation.models import Document, Grade, Score
from bows.game_points import Outcome, outcomes
from bows.judge import Source, judge
from bows.log import Retractions, whole_log
from bows.models import Bow
from bows.site_settings import site_panel
from bows.validation import Draft
from toolchain.errors import InputError

_RECENT_ANSWERS = 3000
"""How many of the latest answers are searched for questions that others have begun."""
_TRIES = 40
"""How many places are tried in the search for a question of either kind."""
_LONGEST_SENTENCE = 60
"""In tokens. A longer one gives no questions."""
_QUESTIONS_A_SENTENCE = 3
_SHARE_STARTED = 0.7
"""How often a question that others have begun is preferred to a fresh one."""
_SHARE_GOLD = 0.2
"""How often a fresh question is sought in the gold documents."""
_BEYOND_QUORUM = 2
"""A begun question is offered until it has this many more players than the quorum."""


def next_question(player: User, layer: str | None, rng: random.Random) -> Question | None:
    """Choose a question that the player has not answered, on one layer or on any.

    It is mostly one that others have begun, so that answers add up, and now and then a gold one.
    """
    documents = listed(player).filter(language="en", token_count__gt=0)
    layers = [layer] if layer else list(KINDS)
    begun, fresh = _begun(player, documents, layers, rng), _fresh(documents, layers, rng)
    for source in (begun, fresh) if rng.random() < _SHARE_STARTED else (fresh, begun):
        for question in source:
            place = {"layer": question.layer, "start": question.token.start}
            if not question.document.bows.filter(author=player, **place).exists():
                return question
    return None


def _begun(
    player: User, documents: QuerySet[Document], layers: list[str], rng: random.Random
) -> Iterator[Question]:
    """Yield, at random, questions that other players have answered and that need more answers."""
    answers = Bow.objects.filter(source=Source.GAME, layer__in=layers, document__in=documents)
    players = defaultdict(set)
    latest = answers.order_by("-pk").values_list("document", "layer", "start", "author")
    for pk, layer, start, author in latest[:_RECENT_ANSWERS]:
        players[pk, layer, start].add(author)
    enough = site_panel().quorum + _BEYOND_QUORUM
    places = [p for p, own in players.items() if player.pk not in own and len(own) < enough]
    for pk, layer, start in rng.sample(places, min(len(places), _TRIES)):
        if question := question_at(documents.get(pk=pk), layer, start):
            yield question


def _fresh(
    documents: QuerySet[Document], layers: list[str], rng: random.Random
) -> Iterator[Question]:
    """Yield questions on sentences that are drawn at random from the documents."""
    gold = documents.filter(grade=Grade.GOLD)
    ends = documents.aggregate(low=Min("pk", default=0), high=Max("pk", default=0))
    for _ in range(_TRIES):
        pool = gold if rng.random() < _SHARE_GOLD else documents
        document = (
            pool.filter(pk__gte=rng.randint(ends["low"], ends["high"])).order_by("pk").first()
        )
        passage = document and Passage.ending_at(document, rng.randrange(document.length))
        if passage and len(passage.sentences[-1].tokens) <= _LONGEST_SENTENCE:
            for layer in rng.sample(layers, len(layers)):
                questions = list(questions_in(passage, layer))
                yield from rng.sample(questions, min(len(questions), _QUESTIONS_A_SENTENCE))


def question_at(document: Document, layer: str, start: int) -> Question | None:
    """The question on a layer about the token at an offset, if the analysis gives one."""
    passage = Passage.ending_at(document, start)
    questions = questions_in(passage, layer) if passage and layer in KINDS else ()
    return next((each for each in questions if each.token.start == start), None)


def answer(
    player: User, document: Document, layer: str, start: int, value: str, confidence: float
) -> Outcome:
    """Store a player's answer as a BOW, and say how it stands.

    Its points change as others answer.
    """
    question = question_at(document, layer, start)
    if question is None:
        raise InputError("That question has been withdrawn, as the text’s analysis changed.")
    token = question.token
    draft = Draft(layer, token.start, token.end, token.text, value, confidence)
    editing.submit(document, player, [draft], playing=True)
    votes = whole_log(document.pk, document.revision, [layer])
    asked = [vote for vote in votes if vote.question == (layer, token.start, token.end, "")]
    standing = Retractions.at(document.pk, document.revision).standing(asked)
    scored = outcomes(asked, judge(standing, site_panel()).winner)
    return next(outcome for outcome in scored if outcome.player == player.pk)


def leaderboard() -> QuerySet[Score, Any]:
    """Each active player's points and number of answers, best first."""
    totals = Score.objects.filter(player__is_active=True, document__replaced_by=None).values(
        "player__username"
    )
    return totals.annotate(total=Sum("points"), given=Sum("answers")).order_by("-total", "given")
