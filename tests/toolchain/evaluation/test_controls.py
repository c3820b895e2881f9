"""Each figure can be bad, and each control takes away what it says it does."""

import lzma

from tests.helpers import constraint
from toolchain.analysis import Negation
from toolchain.corpora.words import Word
from toolchain.evaluation.adaptation import gum_documents
from toolchain.evaluation.graphs import negation_scores, round_trip
from toolchain.evaluation.meaning import form_scores, with_shuffled_words
from toolchain.evaluation.parser import correction_scores, coverage_scores, coverage_with_control
from toolchain.pipeline import analyze, analyze_words


def figures(scores):
    return {score.measure: score.value for score in scores}


def test_the_round_trip_needs_the_surface_tuples_but_not_the_drs():
    found = figures(round_trip("", [analyze("A customer did not pay.")]))
    assert found["round trip: texts that come back exactly"] == 100
    assert found["round trip, with an empty DRS"] == 100
    assert found["round trip, without the surface tuples"] == 0
    assert found["words on surface tuples"] == 0 < found["tokens on surface tuples"] < 100
    assert 0 < found["words on expression tuples"] < 100
    assert found["words on surface tuples, with an empty DRS"] == 100


def test_a_sentence_in_fragments_is_not_covered():
    whole, pieces = (analyze_words(["Foxes", "run", "and"] * n + ["sleep"]) for n in (1, 60))
    found = figures(coverage_scores("", [whole, pieces]))
    assert found["sentences with a spanning derivation"] == 50


def test_the_parser_is_less_sure_of_shuffled_words():
    forms = "The old king of the island gave his daughter a ring .".split()
    found = figures(coverage_with_control("", [forms]))
    assert found["mean confidence in a category, shuffled"] < found["mean confidence in a category"]


def test_shuffling_keeps_each_sentences_words_and_changes_their_order():
    analysis = analyze("The old fox saw the grapes. They were much too sour.")
    for pair in zip(analysis.sentences, with_shuffled_words(analysis).sentences, strict=True):
        before, after = ([token.form for token in sentence.tokens] for sentence in pair)
        assert before != after
        assert sorted(before) == sorted(after)


def test_a_drs_that_was_replaced_is_not_counted_as_well_formed():
    text = "A dog barked."
    endless = r"(\F.\x.[| F(x), F(x)])(" * 18 + "SENSE" + ")" * 18
    failed = analyze(text, [constraint(text, "dog", "term", endless)])
    found = figures(form_scores("", [analyze(text), failed]))
    assert found["texts with a well-formed DRS"] == 50
    assert found["sentences with a meaning"] == 50
    assert found["tokens left to the fallback"] == 50


def scored_negation(text, cue, scope):
    """The figures for one sentence, given the indices of its gold cue and scope."""
    sentence = analyze_words(text.split(), layers=["relation"])
    spans = [(token.start, token.end) for token in sentence.tokens]
    gold = Negation(*(tuple(spans[i] for i in part) for part in (cue, scope, scope[-1:])))
    return figures(negation_scores("", [(sentence, [gold])]))


def test_only_the_graph_finds_the_subject_of_a_relative_clause():
    found = scored_negation("I met the man who did not pay .", [6], [2, 3, 5, 7])
    assert found["scope token F1, rules alone"] < found["scope token F1"]


def test_the_graph_and_the_rules_agree_on_a_phrase_that_negates_a_box():
    found = scored_negation("He is by no means rich .", [2, 3, 4], [0, 1, 5])
    assert found["cue F1"] == found["cue F1, rules alone"] == 100
    assert found["scope token F1, graph alone"] == found["scope token F1, rules alone"] == 100


def test_only_the_rules_find_a_cue_that_negates_no_box():
    found = scored_negation("On the contrary , he is rich .", [0, 1, 2], [])
    assert found["cue F1, graph alone"] < found["cue F1, rules alone"] == found["cue F1"] == 100


def test_a_sentence_that_ends_still_wrong_is_not_counted_as_repaired():
    def gold(*categories):
        pairs = zip(["I", "saw", "her", "duck"], categories, strict=True)
        return [Word(form, category=category) for form, category in pairs]

    possible = gold("np", r"((s:dcl\np)/np)/np", "np", "n")
    impossible = gold("pp", "pp", "pp", "pp")
    alone, both = (figures(correction_scores("", s)) for s in ([possible], [possible, impossible]))
    assert alone["wrong sentences that end right"] == 100
    assert both["wrong sentences that end right"] == 50
    assert both["BOWs needed in one of those"] == alone["BOWs needed in one of those"]


def test_gum_is_split_where_its_documents_begin(tmp_path):
    openings = {"One": "newdoc id = a", "Two": "newpar", "Three": "newdoc id = b"}
    content = "".join(
        f"# {opening}\n1\t{form}\t{form}\tNUM\tCD\t_\t0\troot\t_\t_\n\n"
        for form, opening in openings.items()
    )
    path = tmp_path / "ud-en-gum/en_gum-open-dev.conllu.xz"
    path.parent.mkdir()
    path.write_bytes(lzma.compress(content.encode()))
    documents = [[words[0].form for words in own] for own in gum_documents(tmp_path)]
    assert documents == [["One", "Two"], ["Three"]]
