"""Queries about a word's relation and its head."""

import pytest

from annotation.models import StoredSentence
from annotation.search import cql
from annotation.search.searched import Searched
from bows.site_settings import site_layers
from tests.helpers import work
from tests.trees import GERMAN, arc_bow, tabbed

DUTCH = "De kat slaapt."
ANSWERS = {
    '[deprel="obj"]': ["bridge", "doors"],
    '[deprel="nsubj" & head.lemma="close"]': ["council", "Shops"],
    '[deprel="obj" & head="CLOSED" %c]': ["bridge"],
    '[deprel="obj" & head.word="clos.*"]': ["bridge", "doors"],
    '[deprel="det" & head.head.lemma="close"]': ["The", "the"],
    '[deprel="amod" & head.concept="structure.n.01"]': ["old"],
    '[deprel="nmod:poss" & head.feats="Number=Plur"]': ["their"],
    '[head.lemma="bridge"] [head.lemma="bridge"] "bridge"': ["the old bridge"],
    '[head="Haus" | head.word="kat"]': ["im", "De"],
    '[head.head="root" & deprel="ccomp"]': ["wohnen"],
    '[head.word!=".+" & word="kat|De|sagt"]': ["sagt", "kat"],
}


@pytest.fixture
def corpus(add, upload):
    """Predicted trees, an imported one, and one in which a single word has a head."""
    add("The council closed the old bridge. Shops close their doors.")
    upload({"a.conllu": tabbed(GERMAN)}, language="de")
    add(DUTCH, language="fy").submit(arc_bow(DUTCH, "De", "kat"))
    work()


def test_the_index_finds_all_that_reading_every_sentence_does(api, corpus):
    rows = StoredSentence.objects.values_list("content", "drs")
    for query, words in ANSWERS.items():
        hits = api.get("/api/v1/search/", {"q": query}).json()["results"]
        assert [hit["text"] for hit in hits] == words, query
        pattern = cql.parse(query, site_layers())
        assert sum(len(list(pattern.matches(Searched(*row)))) for row in rows) == len(hits), query


def test_hits_are_counted_by_their_heads(api, corpus):
    query = {"q": '[deprel="obj|root" & word!="sagt"]', "by": "head.lemma"}
    counts = api.get("/api/v1/search/counts/", query).json()["results"]
    assert {each["value"]: each["count"] for each in counts} == {"close": 2, "–": 2}


def test_an_unknown_attribute_of_a_head_is_named(api):
    refusal = api.get("/api/v1/search/", {"q": '[head.head.colour="red"]'})
    assert (refusal.status_code, "no attribute colour" in refusal.text) == (400, True)
