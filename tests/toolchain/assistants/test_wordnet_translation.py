import pytest
from lxml import etree

from toolchain.assistants.wordnet_translation.e_sets import Translator
from toolchain.formats import dictionaries, wordnets
from toolchain.lexicon.wordnet import synset_of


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
