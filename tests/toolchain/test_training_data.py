import lzma
import random

from toolchain.corpora.gazetteer import with_known_names
from toolchain.corpora.hyphens import join_hyphenated
from toolchain.corpora.treebanks import gum
from toolchain.corpora.words import Word
from toolchain.evaluation.measures import f1
from toolchain.training.augmentation.quantities import with_quantities
from toolchain.training.augmentation.typing_habits import retyped


def test_quantities_are_labelled_by_pattern():
    words = with_quantities([Word(form) for form in "On 5 May 2001 he paid $ 3 million".split()])
    assert [w.entity for w in words] == [
        None,
        "B-DAT",
        "I-DAT",
        "I-DAT",
        None,
        None,
        "B-MON",
        "I-MON",
        "I-MON",
    ]


def test_hyphens_join_words_but_not_ranges():
    forms = ["well", "-", "known", "1990", "-", "95"]
    words = [Word(form, space_after=form in ("known", "95")) for form in forms]
    assert [word.form for word in join_hyphenated(words)] == ["well-known", "1990", "-", "95"]


def test_wordnet_labels_only_what_a_corpus_left_open():
    words = [
        Word("to", entity="O"),
        Word("Belgrade"),
        Word("or", entity="O"),
        Word("Plato", entity="O"),
    ]
    assert [word.entity for word in with_known_names(words)] == ["O", "B-LOC", "O", "O"]


def test_a_name_is_the_core_of_a_gum_mention(tmp_path):
    rows = [
        "1 the the DET DT _ 3 det _ Entity=(1-person-new",
        "2 poet poet NOUN NN _ 3 compound _ _",
        "3 Ann Ann PROPN NNP _ 0 root _ _",
        "4 Lee Lee PROPN NNP _ 3 flat _ Entity=1)",
    ]
    file = tmp_path / "ud-en-gum/en_gum-open-dev.conllu.xz"
    file.parent.mkdir()
    file.write_bytes(
        lzma.compress(("# newdoc id = a\n" + "\n".join(rows).replace(" ", "\t") + "\n\n").encode())
    )
    assert [word.entity for word in gum(tmp_path, "dev")[0][0]] == ["O", "O", "B-PER", "I-PER"]


def test_retyping_varies_a_paragraph_and_keeps_its_sentences():
    sentence = [Word("He"), Word("met"), Word("Ann"), Word("there", space_after=False), Word(".")]
    results = [retyped([sentence] * 2, random.Random(seed)) for seed in range(200)]
    assert {len(paragraph) for paragraph in results} == {2}
    assert len({repr(paragraph) for paragraph in results}) > 5


def test_f1_is_the_harmonic_mean():
    assert f1({1, 2, 3}, {3}) == 50
