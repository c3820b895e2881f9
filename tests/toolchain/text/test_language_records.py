import random

import pytest

from toolchain.corpora.languages import pmb_sentences
from toolchain.corpora.words import Word
from toolchain.errors import InputError
from toolchain.inference.store import installed_models
from toolchain.text.languages import LANGUAGES, TRAINED, Language, Training, Treebank
from toolchain.training.augmentation.abbreviations import with_abbreviations
from toolchain.training.augmentation.projected import projected_sentences
from toolchain.training.catalogue import TRAINERS

BARE = Training((Treebank("sv/train.conllu"),), Treebank("sv/dev.conllu"))


@pytest.mark.parametrize("code", TRAINED)
def test_a_trained_language_has_its_models_and_is_not_scored_on_its_training(code):
    models = {f"{code}-segmenter-ud", f"{code}-tagger", f"{code}-lemmatizer"}
    assert models <= set(TRAINERS) & set(installed_models())
    assert LANGUAGES[code].head_start > 0
    training = TRAINED[code]
    assert training.kept_for_scores.path not in {each.path for each in training.treebanks}


def test_a_language_needs_nothing_but_treebanks(monkeypatch, tmp_path):
    monkeypatch.setitem(LANGUAGES, "sv", Language("sv", training=BARE))
    monkeypatch.setitem(TRAINED, "sv", BARE)
    sentences = [[Word("Anna", upos="PROPN"), Word("sover")]] * 100
    assert pmb_sentences(tmp_path, "sv") == []
    assert projected_sentences(tmp_path, "sv", [], random.Random(1)) == []
    assert with_abbreviations(sentences, "sv", random.Random(1)) == sentences
    assert with_abbreviations(sentences, "nl", random.Random(1)) != sentences


def test_a_declared_bitext_needs_its_lexicon(monkeypatch, tmp_path):
    monkeypatch.setitem(LANGUAGES, "sv", Language("sv", training=BARE, bitexts_from=("en",)))
    with pytest.raises(InputError, match="en-sv-lexicon"):
        projected_sentences(tmp_path, "sv", [], random.Random(1))
