import lzma

import pytest

from toolchain.corpora.propositions.propbank import propbank
from toolchain.errors import InputError

ROWS = [
    "Foxes NNS (TOP(S(NP*) - - (ARG0*) (ARG0*)",
    "try VBP (VP* try try.01 (V*) *",
    "to TO (S(VP* - - (ARG1* *",
    "jump VB (VP*)))))) jump jump.03 *) (V*)",
]


def written(folder, rows):
    (folder / "propbank").mkdir()
    text = "# sent_id = fable-1\n" + "\n".join(rows).replace(" ", "\t") + "\n\n"
    (folder / "propbank/ewt-dev.tsv.xz").write_bytes(lzma.compress(text.encode()))
    return folder


def test_a_sentence_has_its_phrases_and_each_predicates_arguments(tmp_path):
    sentence = propbank(written(tmp_path, ROWS), "dev")["fable-1"]
    assert [word.pos for word in sentence.words] == ["NNS", "VBP", "TO", "VB"]
    assert {("NP", 0, 1), ("VP", 1, 4), ("S", 2, 4), ("TOP", 0, 4)} < set(sentence.phrases)
    assert [(each.index, each.roleset, each.arguments) for each in sentence.predicates] == [
        (1, "try.01", (("ARG0", 0, 1), ("ARG1", 2, 4))),
        (3, "jump.03", (("ARG0", 0, 1),)),
    ]


def test_a_tree_that_is_not_closed_is_an_error_that_names_its_sentence(tmp_path):
    with pytest.raises(InputError, match="fable-1"):
        propbank(written(tmp_path, [ROWS[0], ROWS[1], ROWS[2], ROWS[3].replace("))", ")")]), "dev")
