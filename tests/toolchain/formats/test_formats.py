import json

import conllu
import pytest

from tests.helpers import constraint, forms
from tests.trees import tabbed
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.formats import READERS, WRITERS
from toolchain.pipeline import analyze

GIVEN = """\
# sent_id = a
# text = im Haus.
1-2 im _ _ _ _ _ _ _ _
1 in in ADP APPR _ 3 case _ _
2 dem _ _ _ Case=Dat 3 det _ _
3 Haus Haus NOUN NN _ 0 root _ Gloss=dog|SpaceAfter=No
3.1 ist sein AUX _ _ _ _ 3:cop _
4 . . PUNCT $. _ 3 punct _ _
"""


def blank_rows(*words):
    return tabbed("".join(f"{n} {word}{' _' * 8}\n" for n, word in enumerate(words, 1)))


def read(name, content):
    (source,) = READERS[name](content)
    return analyze(source.text, source.constraints, boundaries=source.boundaries), source


@pytest.mark.parametrize("name", ["conllu", "iob"])
@pytest.mark.parametrize("joined", [[11], [8, 9, 10, 11]], ids=["skipping", "holding"])
def test_a_token_over_a_line_break_survives_a_round_trip(name, joined):
    text = "\n In New\n  York it is well-\nknown.\n\nA | b\\s.\n"
    analysis = analyze(text, [Constraint("boundary", at, at + 1, "I") for at in joined])
    assert analysis.sentences[0].tokens[1].text == "New\n  York"
    again, _ = read(name, WRITERS[name].write(analysis, None))
    assert again.text == text
    assert forms(again) == forms(analysis)
    assert WRITERS[name].write(again, None) == WRITERS[name].write(analysis, None)


def test_conllu_is_read_by_the_reference_parser():
    (sentence,) = conllu.parse(WRITERS["conllu"].write(analyze("Mary didn't\nwin."), None))
    assert sentence.metadata["text"] == "Mary didn't win."
    assert [row["lemma"] for row in sentence] == ["Mary", "do", "not", "win", "."]
    assert sentence[0]["xpos"] == "NNP"
    assert {"NE": "B-PER", "TokenRange": "0:4"}.items() <= sentence[0]["misc"].items()


def test_given_conllu_comes_back_with_only_additions():
    analysis, source = read("conllu", tabbed(GIVEN))
    assert forms(analysis) == [["im", "Haus", "."]]
    written = WRITERS["conllu"].write(analysis, source).strip().splitlines()
    for before, after in zip(tabbed(GIVEN).splitlines(), written, strict=True):
        for old, new in zip(before.split("\t"), after.split("\t"), strict=True):
            assert old in ("_", new) or new.startswith(f"{old}|")
    assert "_" not in written[4].split("\t")[2:5]


def test_given_words_are_kept_and_given_tags_constrain():
    content = blank_rows("She", "'ll", "saw", "well-known.").replace(
        "saw\t_\t_\t_", "saw\t_\t_\tNN"
    )
    analysis, _ = read("conllu", content)
    assert forms(analysis) == [["She", "'ll", "saw", "well-known."]]
    assert analysis.sentences[0].tokens[2].value("lemma") == "saw"


def test_the_words_of_a_contraction_are_tokens():
    content = tabbed(f"1-2 don't{' _' * 8}\n") + blank_rows("do", "n't", "go")
    analysis, _ = read("conllu", content)
    assert (analysis.text, forms(analysis)) == ("don't go", [["do", "n't", "go"]])


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("conllu", "# a\n1\tword\n", "line 2: expected 10"),
        ("conllu", blank_rows("a").replace("1", "x"), "line 1: 'x' is not a word number"),
        ("conllu", "# only a comment\n", "no sentences"),
        ("iob", "65 S\n66 X\n", "line 2"),
        ("iob", "65 S\n0 I\n", "NUL"),
        ("iob", "\n", "empty"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(name, content, cause):
    with pytest.raises(InputError, match=cause):
        list(READERS[name](content))


def test_json_is_one_line_that_marks_corrections():
    text = "I saw\u2028it."
    (line,) = (
        WRITERS["json"]
        .write(analyze(text, [constraint(text, "saw", "pos", "NN")]), None)
        .splitlines()
    )
    saw = json.loads(line)["sentences"][0]["tokens"][1]
    assert (saw["pos"], saw["confidence"]["pos"], saw["corrected"]) == ("NN", 1, ["pos"])
