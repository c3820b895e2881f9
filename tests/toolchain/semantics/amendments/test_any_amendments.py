"""Whatever an expert amends and undoes, the DRS is well-formed and can be written."""

from functools import cache
from random import Random

import pytest

from tests.amending import random_change
from toolchain.drawing import discourse
from toolchain.errors import InputError
from toolchain.formats import WRITERS, sbn
from toolchain.formats.sbn.reader import read
from toolchain.logic.proofs import meaning_of
from toolchain.negation.step import with_negations
from toolchain.pipeline import analyze, assembled
from toolchain.plan import plan
from toolchain.semantics import step
from toolchain.semantics.amendments.tracing import TextAmender
from toolchain.semantics.wellformed import faults

TEXTS = (
    "Mary did not give the book to her brother, because he said that it was bad. "
    "But if a farmer owns a donkey, he beats it or sells it. She left.",
    'A man came. "I cannot find my keys," he said. '
    "The unhappy owner of the shop wants every guest to leave in March 2017.",
    "Tom and Anna bought three kilos of apples. They may not eat them. "
    '"We know that you sing," Anna told the boy who lives next door.',
)


@cache
def parsed(text):
    return analyze(text, layers=["sense"]).sentences


@cache
def meant(text, index, constraints):
    """The last two steps, which are all that an amendment can change."""
    return with_negations(step.run(parsed(text)[index], constraints, ""))


def analysed(text, constraints):
    planned = plan(text, constraints, "en", "gmb")
    sentences = [meant(text, n, task.constraints) for n, task in enumerate(planned.tasks)]
    return assembled(text, "en", planned, sentences)


@pytest.mark.parametrize("seed", range(12))
def test_any_amendments_leave_a_well_formed_drs(seed):
    rng, text, told = Random(seed), TEXTS[seed % len(TEXTS)], []
    analysis = analysed(text, told)
    for _ in range(30):
        try:
            change = random_change(analysis, rng)
        except InputError:
            continue
        refusal = TextAmender(analysis).refusal(change)
        told += change
        analysis = analysed(text, told)
        if refusal is None:
            assert not [each for each in analysis.unmet if each.constraint in change]
        assert not list(faults(analysis.discourse.clauses))
        if rng.random() < 0.1:
            told.pop(rng.randrange(len(told)))
            analysis = analysed(text, told)
            assert not list(faults(analysis.discourse.clauses))
    assert sum(len(sentence.drs.amendments) for sentence in analysis.sentences) >= 5
    read(sbn.write(analysis))
    assert WRITERS["text"].write(analysis, None).split() == text.split()
    for name in ("json", "clf", "drs-xml", "tptp", "drg", "graphml", "starsem"):
        assert WRITERS[name].write(analysis, None)
    assert discourse.as_svg(analysis.discourse.units)
    assert meaning_of(analysis)
