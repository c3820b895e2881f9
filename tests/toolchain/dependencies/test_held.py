"""Corrections are checked against each other, in a language that has no model too."""

import random

import pytest

from tests.helpers import constraint
from tests.trees import arc, head_words
from toolchain.dependencies.trees import ROOT, Forest, heads_of
from toolchain.errors import InputError
from toolchain.layers.declarations import LAYERS
from toolchain.pipeline import analyze

TEXT = "Hon sade att vi kom. Bra."


def relation(word, value):
    return constraint(TEXT, word, "deprel", value)


WHOLE = [
    *(arc(TEXT, word, "sade") for word in ("Hon", "kom", ".")),
    *(arc(TEXT, word, "kom") for word in ("att", "vi")),
    arc(TEXT, "sade", "root"),
    *map(relation, ("Hon", "sade", "att", "vi"), ("nsubj", "root", "mark", "nsubj")),
    *map(relation, ("kom", "."), ("ccomp", "punct")),
]


def outcome(*constraints):
    analysis = analyze(TEXT, constraints, language="sv")
    return head_words(analysis.sentences[0]), {u.constraint: u for u in analysis.unmet}


def test_given_values_hold_and_nothing_is_guessed():
    heads, unmet = outcome(arc(TEXT, "vi", "kom"), relation("sade", "root"))
    assert {word: head for word, head in heads.items() if head} == {"vi": "kom", "sade": "root"}
    assert not unmet


@pytest.mark.parametrize(
    ("earlier", "later", "reason"),
    [
        (arc(TEXT, "vi", "kom"), arc(TEXT, "kom", "vi"), "depend on itself"),
        (arc(TEXT, "kom", "root"), arc(TEXT, "sade", "root"), "one root, and “sade”"),
        (arc(TEXT, "kom", "root"), relation("sade", "root"), "one root, and “sade”"),
        (relation("kom", "root"), arc(TEXT, "sade", "root"), "one root, and “sade”"),
        (relation("kom", "root"), arc(TEXT, "kom", "sade"), "does not fit"),
        (relation("kom", "ccomp"), arc(TEXT, "kom", "root"), "does not fit"),
    ],
)
def test_of_two_that_clash_the_later_holds(earlier, later, reason):
    _, unmet = outcome(earlier, later)
    assert list(unmet) == [earlier]
    assert unmet[earlier].state == "unsatisfiable"
    assert reason in unmet[earlier].reason
    assert list(outcome(later, earlier)[1]) == [later]


@pytest.mark.parametrize(
    ("head", "state"), [("Bra", "unmatched"), ("ko", "unmatched"), ("vi", "unsatisfiable")]
)
def test_a_head_must_be_another_token_of_the_sentence(head, state):
    heads, unmet = outcome(arc(TEXT, "vi", head))
    assert (heads["vi"], [each.state for each in unmet.values()]) == (None, [state])


@pytest.mark.parametrize("correction", [arc(TEXT, "sade", "kom"), relation("sade", "parataxis")])
def test_when_the_root_of_a_whole_tree_is_demoted_its_clause_takes_over(correction):
    heads, unmet = outcome(*WHOLE, correction)
    assert (heads["kom"], heads["Hon"], heads["vi"]) == ("root", "sade", "kom")
    assert correction not in unmet
    assert {TEXT[each.start : each.end] for each in unmet} == {"sade", "kom"}


def test_whatever_is_kept_of_random_corrections_fits_in_one_tree():
    words, chance = ["Hon", "sade", "att", "vi", "kom", "."], random.Random(0)
    for _ in range(300):
        given = [arc(TEXT, word, chance.choice([*words, "root"])) for word in words]
        given += [relation(word, chance.choice(["root", *["obj"] * 9])) for word in words]
        given = chance.sample(given, chance.randint(6, 12))
        sentence = analyze(TEXT, given, language="sv").sentences[0]
        forest, unmet = Forest(len(words)), {each.constraint for each in sentence.unmet}
        heads, labels = heads_of(sentence), [token.value("deprel") for token in sentence.tokens]
        assert all(head is None or forest.attach(word, head) for word, head in enumerate(heads))
        assert {(ROOT, "root"), (None, None)} & set(zip(heads, labels, strict=True))
        for each in set(given) - unmet:
            token = sentence.tokens[words.index(TEXT[each.start : each.end])]
            assert token.value(each.layer) == each.value


@pytest.mark.parametrize(
    ("layer", "value", "spelled"),
    [
        ("head", "04:9", "4:9"),
        ("deprel", "obl:arg", "obl:arg"),
        ("feats", "NumType=Card|Number=Sing", "Number=Sing|NumType=Card"),
        ("feats", "Number[psor]=Sing|Case=Dat,Acc", "Case=Acc,Dat|Number[psor]=Sing"),
        ("feats", "_", "_"),
    ],
)
def test_a_value_has_one_spelling(layer, value, spelled):
    assert LAYERS[layer].check(value) == spelled


@pytest.mark.parametrize(
    ("layer", "value", "cause"),
    [
        ("head", "3", "such as 4:9, or root"),
        ("head", "9:4", "such as 4:9, or root"),
        ("deprel", "dobj", "Did you mean obj"),
        ("deprel", "nsubj:", "at most one subtype"),
        ("deprel", "obl:in:loc", "at most one subtype"),
        ("feats", "number=sing", "'number=sing' is not a feature"),
        ("feats", "Case=Acc|Case=Dat", "Case is given twice"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(layer, value, cause):
    with pytest.raises(InputError, match=cause):
        LAYERS[layer].check(value)
