import pytest

from toolchain.corpora.pmb import Parsed
from toolchain.corpora.propositions.propbank import LabelledSpan, Predicate, Propositions
from toolchain.corpora.words import Word
from toolchain.evaluation.crossing import uncrossed_scores
from toolchain.training.derivations.gold_brackets import shared_brackets
from toolchain.training.derivations.labelling import cut_as_in_ud, settled
from toolchain.training.derivations.semtag_limits import semtag_limit
from toolchain.training.derivations.treebank_limits import limited


def tree(text):
    """From words written as form/tag/relation/head, with heads counted from 0."""
    rows = [word.split("/") for word in text.split()]
    return [Word(f, pos=tag, relation=rel, head=int(head)) for f, tag, rel, head in rows]


def spans(*triples):
    return tuple(LabelledSpan(*each) for each in triples)


RELIES = tree("She/PRP/nsubj/1 relies/VBZ/root/-1 on/IN/case/3 luck/NN/obl/1")


@pytest.mark.parametrize(
    ("label", "verb", "preposition"),
    [("ARG1", r"(s:dcl\np)/pp", "pp/np"), ("ARGM-TMP", r"s:dcl\np", r"((s\np)\(s\np))/np")],
)
def test_propbank_decides_between_argument_and_adjunct(label, verb, preposition):
    predicate = Predicate(1, "rely", "rely.01", spans((label, 2, 4)))
    limits = limited(RELIES, Propositions(RELIES, (), (predicate,))).categories
    assert limits == [{"np"}, {verb}, {preposition}, {"n"}]


def test_without_propbank_both_are_left_open():
    assert limited(RELIES, None).categories[1] == {r"(s:dcl\np)/pp", r"s:dcl\np"}


@pytest.mark.parametrize(
    ("text", "index", "category"),
    [
        (
            "It/PRP/nsubj/1 rains/VBZ/ccomp/2 said/VBD/root/-1 Al/NNP/nsubj/2",
            2,
            r"(s:dcl\s:dcl)/np",
        ),
        (
            "Al/NNP/nsubj/3 he/PRP/nsubj/2 said/VBD/parataxis/3 won/VBD/root/-1",
            2,
            r"((s\np)/(s\np))\np",
        ),
        ("air/NN/root/-1 we/PRP/nsubj/2 breathe/VBP/acl:relcl/0", 2, r"(s:dcl\np)/np"),
        ("Al/NNP/root/-1 ,/,/punct/3 a/DT/det/3 poet/NN/appos/0", 1, r"(np\np)/np"),
        ("Ann/NNP/nsubj/2 Lee/NNP/flat/0 won/VBD/root/-1", 0, "n/n"),
        ("Is/VBZ/cop/2 it/PRP/nsubj/2 ripe/JJ/root/-1", 0, r"(s:q/(s:adj\np))/np"),
    ],
)
def test_a_construction_offers_its_category(text, index, category):
    assert category in limited(tree(text), None).categories[index]


def test_a_derivation_with_a_hyphenated_word_is_also_cut_as_in_ud():
    words = [
        Word("well", False, "RB", "ADV", relation="advmod", head=2),
        Word("-", False, "HYPH", "PUNCT", relation="punct", head=0),
        Word("fed", True, "VBN", "VERB", relation="amod", head=3),
        Word("cats", True, "NNS", "NOUN", relation="root", head=-1),
    ]
    sentence = limited(words, None)
    parts = cut_as_in_ud(Parsed(settled(sentence).words, frozenset({(0, 2)})), sentence)
    assert [word.category for word in parts.words] == ["(n/n)/(n/n)", ",", "n/n", "n"]
    assert parts.brackets == {(0, 2), (0, 3), (0, 4)}


def test_a_noun_phrase_before_its_modifier_is_no_bracket_of_ccg():
    words = [Word(form, pos="NN") for form in "the man in grey".split()]
    phrases = spans(("NP", 0, 2), ("NP", 3, 4), ("PP", 2, 4), ("NP", 0, 4), ("TOP", 0, 4))
    assert set(shared_brackets(Propositions(words, phrases, ()))) == {(3, 4), (2, 4), (0, 4)}


def test_crossing_is_scored_beside_a_right_branching_control():
    words = [Word(form, pos="NN") for form in "The dog barked".split()]
    right = Propositions(words, spans(("NP", 0, 2), ("VP", 2, 3), ("S", 0, 3)), ())
    wrong = Propositions(words, spans(("NP", 0, 1), ("VP", 1, 3), ("S", 0, 3)), ())
    scores = [score.value for score in uncrossed_scores("test", [right, right, right, wrong])]
    assert scores == [75, 75, 25, 25]


def test_only_a_capitalised_adjective_may_name_an_origin():
    assert "GPO" in semtag_limit(Word("French", pos="JJ"))
    assert semtag_limit(Word("same", pos="JJ")) == ("IST", "DEG")
