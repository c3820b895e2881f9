"""After any edits, undos and reprocessing, the stored analysis is the one from scratch."""

import random

import pytest

from annotation import editing
from annotation.accounts.services import add_user
from annotation.analyses.stored import stored_analysis
from annotation.corpus.documents import add_document
from annotation.scheduling.revisions import reprocess
from bows.judge import verdicts, winning_constraints
from bows.log import votes_at
from bows.validation import Draft
from tests.helpers import work
from toolchain.formats.json import surface_json
from toolchain.pipeline import analyze

TEXT = "Ann saw her duck. It did not fly, so she left. No one came."
VALUES = {
    "boundary": "STIO",
    "spelling": ["dog", "never"],
    "pos": ["NN", "VB", "PRP"],
    "entity": ["B-PER", "I-PER", "O"],
    "category": ["np", "n/n", r"s:dcl\np"],
    "span": ["constituent"],
    "sense": ["dog.n.01", "O"],
    "antecedent": ["0:3", "none"],
    "cue": ["word", "O"],
}


def random_draft(tokens, rng):
    layer, at = rng.choice(list(VALUES)), rng.randrange(len(tokens))
    start, end = tokens[at].start, tokens[at : at + 1 + 2 * (layer == "span")][-1].end
    if layer == "boundary":
        start = rng.randrange(len(TEXT))
        end = start + 1
    return Draft(layer, start, end, TEXT[start:end], rng.choice(VALUES[layer]))


@pytest.mark.parametrize("seed", range(6))
def test_incremental_equals_from_scratch(db, seed):
    rng, people = random.Random(seed), [add_user(role, role) for role in ("expert", "tool")]
    document, tokens = (
        add_document(TEXT, people[0]),
        [t for s in analyze(TEXT).sentences for t in s.tokens],
    )
    for _ in range(8):
        for action in rng.choices(["edit", "undo", "reprocess"], [7, 2, 1], k=rng.randint(1, 3)):
            if action == "edit":
                editing.submit(document, rng.choice(people), [random_draft(tokens, rng)])
            elif action == "reprocess":
                reprocess(document)
            elif standing := votes_at(document.pk, document.revision):
                editing.retract(document, [rng.choice(standing)], people[0])
        work()
        stored = stored_analysis(document)
        fresh = analyze(
            TEXT, winning_constraints(verdicts(votes_at(document.pk, document.revision)))
        )
        assert (surface_json(stored), stored.discourse) == (surface_json(fresh), fresh.discourse)
