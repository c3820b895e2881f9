from toolchain.corpora.propositions.propbank import LabelledSpan, Predicate, Propositions
from toolchain.corpora.words import Word
from toolchain.evaluation.arguments import drs_ties, nearest_nouns, outcomes
from toolchain.pipeline import analyze_words

FORMS = "The man in the park said that Mary sang yesterday .".split()
TAGS = "DT NN IN DT NN VBD IN NNP VBD NN .".split()


def gold(roleset="say.01"):
    spans = (
        LabelledSpan("ARG0", 0, 5),
        LabelledSpan("ARG1", 6, 9),
        LabelledSpan("ARGM-TMP", 9, 10),
    )
    return Propositions(
        [Word(form, pos=tag) for form, tag in zip(FORMS, TAGS, strict=True)],
        (LabelledSpan("PP", 2, 5), LabelledSpan("NP", 0, 5)),
        (Predicate(5, "say", roleset, spans),),
    )


def test_a_referent_and_a_proposition_both_reach_their_arguments():
    (outcome,) = outcomes(gold(), drs_ties(analyze_words(FORMS)))
    assert outcome.reached == {"ARG0": True, "ARG1": True}
    assert list(outcome.right.values()) == [True, True]


def test_a_noun_in_a_modifier_is_not_the_argument():
    (outcome,) = outcomes(gold(), nearest_nouns(analyze_words(FORMS)))
    assert outcome.reached == {"ARG0": False, "ARG1": True}
    assert outcome.right == {frozenset([4]): False, frozenset([7]): True}


def test_a_tie_to_a_modifier_is_not_judged():
    (outcome,) = outcomes(gold(), lambda verb: [frozenset([9])])
    assert (any(outcome.reached.values()), outcome.right) == (False, {})


def test_a_copula_is_left_out():
    assert not list(outcomes(gold("be.01"), lambda verb: []))
