"""What a corpus's own labels teach of senses and roles."""

import json

import numpy as np

from toolchain.corpora.words import Word
from toolchain.semantics.senses.candidates import OWN, Candidates
from toolchain.semantics.senses.descriptions import priors
from toolchain.training.senses.examples import example_of
from toolchain.training.senses.packing import packed, unpacked

WORDS = [
    Word("Geese", sense="goose.n.01"),
    Word("took", sense="take_off.v.03", category=r"(s:dcl\np)/pr", semtag="EPS", roles="[Theme]"),
    Word("off", sense="take_off.v.03", category="pr"),
    Word("years", sense="years.n.02"),
    Word("ago"),
]


def example():
    return example_of(WORDS, lambda found: priors(found, {}))


def test_a_gold_sense_competes_with_those_that_it_would_in_real_use():
    found = example()
    senses = [[sense for group in own for sense in group.senses] for own in found.candidates]
    assert {"take_off.v.01", "take.v.01"} <= set(senses[1])
    assert {"year.n.01", "years.n.01"} <= set(senses[3])
    assert senses[2] == senses[4] == []
    right = np.array([sense for own in senses for sense in own])[found.right]
    assert right.tolist() == ["goose.n.01", "take_off.v.03", "years.n.02"]
    assert found.roles == ["[Theme]"]


def test_a_texts_own_senses_can_be_left_out_of_its_priors():
    found = Candidates(("plant.n.01", "plant.n.02"), (OWN,))
    assert np.argmax(priors(found, {})) == 0
    assert np.argmax(priors(found, {"plant.n.01": 1000})) == 1


def test_examples_come_back_from_the_cache_as_they_were():
    forms, before = [word.form for word in WORDS], example()
    stored = json.dumps(packed({"some": [(forms, before)]}))
    ((same_forms, after),) = unpacked(json.loads(stored))["some"]
    assert same_forms == forms
    assert after.candidates == list(map(tuple, before.candidates))
    assert (after.slots, after.roles) == (before.slots, before.roles)
    assert np.array_equal(after.priors, before.priors)
    assert np.array_equal(after.right, before.right)
