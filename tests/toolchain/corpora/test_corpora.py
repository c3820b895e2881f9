import lzma

from toolchain.corpora.entities.gazetteer import with_known_names
from toolchain.corpora.hyphens import join_hyphenated
from toolchain.corpora.treebanks import gum
from toolchain.corpora.words import Word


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
