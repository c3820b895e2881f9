"""Unsupervised senses, sentiment, and wordnet translation."""

import pytest
from lxml import etree

from tests.helpers import forms
from toolchain.assistants.domain_senses.domains import read_domains, wordnet_topics
from toolchain.assistants.domain_senses.racai import DomainModel
from toolchain.assistants.sentiment.differential import Factor, read_sumo
from toolchain.assistants.sentiment.lexicons import read_polarities
from toolchain.assistants.sentiment.scoring import Scorer
from toolchain.assistants.wordnet_translation.e_sets import Translator
from toolchain.errors import InputError
from toolchain.formats import dictionaries, wordnets
from toolchain.lexicon.wordnet import synset_of
from toolchain.pipeline import analyze


def test_the_corpus_domain_narrows_the_senses():
    domains = {
        "bass.n.08": "fishing",
        "trout.n.02": "fishing",
        "bass.n.01": "music",
        "bass.n.02": "music",
        "bass.n.03": "music",
    }
    table = read_domains("\n".join(f"{synset_of(s).id} {name}" for s, name in domains.items()))
    chosen = DomainModel([("bass", "n"), *[("trout", "n")] * 5], table).disambiguated(
        [("bass", "n")], "racai-1"
    )
    assert chosen == [synset_of("bass.n.04")]


@pytest.mark.parametrize("method", ["racai-2", "racai-3"])
def test_the_context_chooses_between_the_first_two_senses(method):
    for context, sense in {"slope": "bank.n.01", "institution": "bank.n.02"}.items():
        words = [(context, "n"), ("bank", "n")]
        assert DomainModel(words, wordnet_topics).disambiguated(words, method)[1] == synset_of(
            sense
        )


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


def translated(onward, back, sense):
    return Translator(dictionaries.read(onward), dictionaries.read(back)).translated(
        synset_of(sense)
    )


def test_the_e_set_that_leads_back_to_other_words_of_the_synset_wins():
    found = translated(
        "car\twagon; auto, wagen", "wagon\tcar\nauto\tcar, automobile\nwagen\tcar", "car.n.01"
    )
    assert (found.words, found.score) == (("auto", "wagen"), 2)
    assert translated("car\twagon", "wagon\tcarriage", "car.n.01") is None


@pytest.mark.parametrize(("sense", "word"), [("tiller.n.03", "helmstok"), ("tiller.n.02", "boer")])
def test_a_lone_noun_takes_its_meaning_from_its_hypernym(sense, word):
    back = "helmstok\ttiller, lever\nboer\ttiller, farmer\nscheut\ttiller"
    assert translated("tiller\tscheut; helmstok; boer", back, sense).words == (word,)


def test_dictionaries_in_each_format_read_alike():
    senses = "".join(
        f'<sense><cit type="trans"><quote>{w}</quote></cit></sense>' for w in ("bron", "drĳfveer")
    )
    files = [
        f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><entry><form><orth>Spring</orth></form>{senses}</entry></TEI>',
        "00-database-info\nNotes.\n\nspring /spriŋ/\n1. bron\n2. drĳfveer (fig.)\n",
        "# a comment\nspring = bron; drijfveer",
    ]
    assert [dictionaries.read(each) for each in files] == [
        {"spring": [("bron",), ("drijfveer",)]}
    ] * 3


def test_a_dictionary_from_a_spreadsheet_loses_its_quotes_and_remarks():
    saved = '"pub"\t"kroeg, bar; herberg"\tinformal\n'
    assert dictionaries.read(saved) == {"pub": [("kroeg", "bar"), ("herberg",)]}


def test_a_wordnet_is_written_with_its_relations():
    words = {"wet.a.01": ("nat",), "dry.a.01": ("droog",), "damp.a.01": ("vochtig", "klam")}
    wordnet = {synset_of(sense): own for sense, own in words.items()}
    omw, lmf, clusters = ("".join(each.write(wordnet, "nl")) for each in wordnets.WRITERS.values())
    assert wordnets.read_omw(omw)["klam"] == [synset_of("damp.a.01").id]
    assert {
        each.get("relType") for each in etree.fromstring(lmf.encode()).iter("SynsetRelation")
    } == {"antonym", "similar"}
    assert (
        clusters
        == "[{ [NAT, DROOG,!] vochtig,& }\n{ vochtig, klam, NAT,& }\n----\n{ [DROOG, NAT,!] }]\n\n"
    )
