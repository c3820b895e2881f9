import pytest

from tests.helpers import forms
from toolchain.assistants.sentiment.differential import Factor, read_sumo
from toolchain.assistants.sentiment.lexicons import read_polarities
from toolchain.assistants.sentiment.scoring import Scorer
from toolchain.errors import InputError
from toolchain.formats import wordnets
from toolchain.lexicon.wordnet import synset_of
from toolchain.pipeline import analyze


def score(text, scorer=None):
    scorer = scorer or Scorer()
    return scorer.report(analyze(text, language=scorer.language).sentences[0])["score"]


def test_negation_turns_a_polarity_round_but_an_affix_does_not_count_twice():
    assert score("She is happy.") > 0 > score("She is not happy.") > score("She is unhappy.")


def test_a_polypathic_word_counts_only_by_its_chosen_sense():
    rows = (
        f"a\t{synset_of(s).offset}\t{p}\t{n}"
        for s, p, n in [("terrific.a.02", 1, 0), ("terrific.a.03", 0, 0.75)]
    )
    lexicon = read_polarities("# SentiWordNet\n" + "\n".join(rows))
    assert score("It is terrific.", Scorer(polarities=lexicon, uses_senses=False)) == 0
    assert (
        score("It is terrific.", Scorer(polarities=lexicon, uses_senses=False, most_polypathy=1))
        > 0
    )


def test_italian_by_synset_or_by_word():
    italian = wordnets.read_omw(f"{synset_of('happy.a.01').id}\tita:lemma\tfelice")
    assert score("Maria è felice.", Scorer("it", synsets=italian)) > 0.5
    assert (
        score("Maria è felice.", Scorer("it", read_polarities("Lemma;Score\nfelice;0,25"))) == 0.25
    )
    with pytest.raises(InputError, match="Sentix"):
        Scorer("it").check(())


def test_a_factor_places_synsets_between_its_words_and_types_weaken_far_ones():
    factor = Factor("weak/strong")
    assert (
        factor.of(synset_of("powerful.a.01")).score > 0 > factor.of(synset_of("feeble.a.01")).score
    )
    assert factor.of(synset_of("dog.n.01")) is None
    senses = {"weak.a.01": "Trait", "strong.a.01": "Trait", "powerful.a.01": "Force"}
    mappings = "".join(f"{synset_of(s).offset} 00 a 01 x &%{kind}+\n" for s, kind in senses.items())
    near, far = (
        Factor(
            "weak/strong",
            read_sumo(f"{mappings}(subclass Trait Quality)\n(subclass Force {above})"),
        ).of(synset_of("powerful.a.01"))
        for above in ("Trait", "Quality")
    )
    assert (near.level, far.level) == (0, 1)
    assert near.score > far.score
    with pytest.raises(InputError, match="antonyms"):
        Factor("dog/cat")


@pytest.mark.parametrize("language", ["en", "it", "fr"])
def test_hashtags_mentions_and_addresses_are_whole(language):
    whole = ["#Grillo2013", "@a_b", "https://example.org/a-b,c?x=1"]
    tokens = [
        word
        for each in forms(
            analyze(f"Ok {whole[0]}, {whole[1]}: {whole[2]}.", language=language, layers=())
        )
        for word in each
    ]
    assert set(whole) <= set(tokens)


@pytest.mark.parametrize(
    ("text", "polarity"),
    [
        ("It was wonderful.", "positive"),
        ("The view is fantastic.", "positive"),
        ("She sang wonderfully.", "positive"),
        ("The lovely girl did not come.", "positive"),
        ("He had lied to her.", "negative"),
        ("They cheated us.", "negative"),
        ("The waiter was rude.", "negative"),
        ("The trip was a disaster.", "negative"),
        ("She no longer trusted him.", "negative"),
        ("He is no longer happy.", "negative"),
        ("I don't like it.", "negative"),
        ("Nobody enjoyed it.", "negative"),
        ("That was hardly helpful.", "negative"),
        ("He had lied to her so often that she no longer trusted anything he said.", "negative"),
        ("The town lies on a river.", "neutral"),
        ("She often waited too long, as you know.", "neutral"),
        ("It looks like a box.", "neutral"),
    ],
)
def test_a_plain_feeling_is_found(text, polarity):
    assert Scorer().report(analyze(text).sentences[0])["polarity"] == polarity
