import random

import networkx as nx
import pytest

from tests.helpers import constraint, token
from tests.trees import arc, head_words, link
from toolchain.constraints import Constraint
from toolchain.dependencies.trees import ROOT, heads_of
from toolchain.pipeline import analyze, analyze_words

TEXT = "Mary watched a boy with binoculars."


def parsed(text, *constraints):
    return analyze(text, constraints, layers=["head"])


def assert_tree(sentence):
    heads = heads_of(sentence)
    assert nx.is_arborescence(nx.DiGraph((head, word) for word, head in enumerate(heads)))
    assert heads.count(ROOT) == 1
    assert [t.value("deprel") == "root" for t in sentence.tokens] == [h == ROOT for h in heads]


def test_a_sentence_gets_heads_relations_and_features():
    analysis = parsed("The dogs chased a cat.")
    (sentence,) = analysis.sentences
    assert list(head_words(sentence).values()) == ["dogs", "chased", "root", "cat"] + ["chased"] * 2
    assert [t.value("deprel") for t in sentence.tokens] == "det nsubj root det obj punct".split()
    assert token(analysis, "dogs").value("feats") == "Number=Plur"
    assert token(analysis, ".").value("feats") == "_"


def test_an_ambiguous_head_has_the_other_reading_as_its_rival():
    head = token(parsed(TEXT), "binoculars").choices["head"]
    assert {head.value, head.rivals[0][0]} == {link(TEXT, "watched"), link(TEXT, "boy")}
    assert 0.9 < head.confidence + head.rivals[0][1] <= 1.001


@pytest.mark.parametrize(("head", "relation"), [("watched", "obl"), ("boy", "nmod")])
def test_a_head_and_its_relation_steer_each_other(head, relation):
    by_head = parsed(TEXT, arc(TEXT, "binoculars", head))
    assert token(by_head, "binoculars").value("deprel") == relation
    by_relation = parsed(TEXT, constraint(TEXT, "binoculars", "deprel", relation))
    assert head_words(by_relation.sentences[0])["binoculars"] == head


def test_a_subtype_that_the_model_lacks_steers_as_its_relation_does():
    for relation, head in (("obl:instr", "watched"), ("nmod:comit", "boy")):
        (sentence,) = parsed(TEXT, constraint(TEXT, "binoculars", "deprel", relation)).sentences
        assert head_words(sentence)["binoculars"] == head


def test_a_new_root_takes_the_old_one_under_it():
    text = "Prices rose, he said."
    for root, other in (("rose", "said"), ("said", "rose")):
        (sentence,) = parsed(text, constraint(text, root, "deprel", "root")).sentences
        assert (head_words(sentence)[root], head_words(sentence)[other]) == ("root", root)


@pytest.mark.parametrize(
    ("word", "layer", "tag", "feature"),
    [
        ("sheep", "pos", "NN", "Number=Sing"),
        ("sheep", "pos", "NNS", "Number=Plur"),
        ("saw", "pos", "NN", "Number=Sing"),
        ("saw", "upos", "NOUN", "Number=Sing"),
        ("saw", "pos", "VBP", "Tense=Pres"),
        ("saw", "pos", "VBN", "VerbForm=Part"),
        ("wood", "pos", "JJR", "Degree=Cmp"),
    ],
)
def test_features_follow_a_corrected_tag(word, layer, tag, feature):
    text = "The sheep saw wood."
    features = token(parsed(text, constraint(text, word, layer, tag)), word).value("feats")
    assert feature in features.split("|")


def random_corrections(tokens, chance, count):
    heads = ["root", *(f"{each.start}:{each.end}" for each in tokens)]
    choices = {"head": heads, "deprel": ["root", "obj", "conj", "clf"]}
    layers = chance.choices(list(choices), k=count)
    return [
        Constraint(layer, each.start, each.end, chance.choice(choices[layer]))
        for layer, each in zip(layers, chance.choices(tokens, k=count), strict=True)
    ]


def assert_held_or_reported(sentence, corrections):
    latest = {(each.layer, each.start): each for each in corrections}
    unmet = {each.constraint for each in sentence.unmet}
    assert corrections[-1] not in unmet or "own head" in sentence.unmet[0].reason
    for each in set(latest.values()) - unmet:
        index, _ = sentence.token_range(each.start, each.end)
        assert sentence.tokens[index].value(each.layer) == each.value


def test_any_corrections_leave_a_tree():
    tokens, chance = parsed(TEXT).sentences[0].tokens, random.Random(0)
    for _ in range(100):
        corrections = random_corrections(tokens, chance, chance.randint(1, 20))
        (sentence,) = parsed(TEXT, *corrections).sentences
        assert_tree(sentence)
        assert_held_or_reported(sentence, corrections)


def test_a_very_long_sentence_gets_one_tree_with_corrections_across_its_windows():
    words = "the old fox saw a crow ; and".split() * 60
    sentence = analyze_words(words, layers=["head"])
    assert_tree(sentence)
    determiners = [heads_of(sentence)[index] - index for index in range(0, len(words), 8)]
    assert set(determiners) == {2}
    corrections = random_corrections(sentence.tokens, random.Random(0), 600)
    sentence = analyze_words(words, corrections, layers=["head"])
    assert_tree(sentence)
    assert_held_or_reported(sentence, corrections)
