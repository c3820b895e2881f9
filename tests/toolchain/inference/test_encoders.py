import numpy as np
import pytest

from tests.helpers import constraint
from toolchain.inference.encoders import encoded, encoder, encoder_runs
from toolchain.inference.model_sets import ACCURATE, ROBERTA, SMALL_ENCODER
from toolchain.inference.roberta import LONGEST_INPUT
from toolchain.pipeline import analyze


@pytest.fixture
def name(either_set):
    return ROBERTA if either_set == ACCURATE else SMALL_ENCODER


def cosine(one, other):
    return one @ other / np.linalg.norm(one) / np.linalg.norm(other)


def test_a_words_vector_follows_its_use(name):
    def watch(text):
        return encoded(name, text.split())[text.split().index("watch")]

    verb = watch("We watch the birds .")
    same = watch("On Sundays they often watch old films .")
    other = watch("We lost the watch .")
    assert cosine(verb, same) > cosine(verb, other)


@pytest.mark.parametrize(
    "words",
    [["\u200b"], ["<mask>", "</s>"], ["🙂" * 300, "ß"], ["New York"], ["a"] * (3 * LONGEST_INPUT)],
    ids=["invisible", "special pieces", "many pieces", "a space", "longer than the network"],
)
def test_any_word_gets_one_vector(name, words):
    vectors = encoded(name, words)
    assert len(vectors) == len(words)
    assert np.isfinite(vectors).all()
    assert vectors.any(axis=1).all()


def test_a_batch_changes_no_vector(accurate):
    sentences = [text.split() for text in ("The fox ran off", "A crow sat there", "It left")]
    together = encoder(ROBERTA).in_bytes(sentences)
    for words, vectors in zip(sentences, together, strict=True):
        assert np.array_equal(vectors, encoder(ROBERTA)(words))


def test_all_heads_share_one_run_and_only_new_words_need_another(either_set):
    text = "The lock-keeper watched her heron fish."
    before = encoder_runs()
    analyze(text)
    assert encoder_runs() == before + 1
    analyze(text, [constraint(text, "fish", "pos", "NN")])
    assert encoder_runs() == before + 1
    analyze(text, [constraint(text, "heron", "spelling", "herons")])
    assert encoder_runs() == before + 2
