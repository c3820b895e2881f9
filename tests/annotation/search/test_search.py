import csv
import io
from dataclasses import replace

import pytest

from annotation.models import SentenceTerms
from annotation.models.analyses import sentence_key
from annotation.search import hits, index
from annotation.search.hits import Search
from tests.helpers import bow, work

FABLE = "The fox saw a crow. The old crow didn't sing. A dog barked in New\nYork."


@pytest.fixture
def fable(add):
    return add(FABLE, subcorpus="fables")


def ask(api, q, route="", **parameters):
    return api.get(f"/api/v1/search/{route}", {"q": q, **parameters})


def found(api, q, **parameters):
    return [hit["text"] for hit in ask(api, q, **parameters).json()["results"]]


QUERIES = {
    "the FOX": ["The fox"],
    '"the fox"': ["The fox"],
    "didn’t": ["didn't"],
    "did n't sing": ["didn't sing"],
    "new york": ["New York"],
    "fo": [],
    "crow. The": [],
    '[lemma="the"] [pos="NN.*"]': ["The fox"],
    '[word="the"]': [],
    '[pos="JJ"] [pos="NN"] [lemma="do|be"] "n\'t"': ["old crow didn't"],
    '[pos="VB.*" & lemma="bark"] @"in"': ["barked in"],
    '[word="the" %c] [pos!="NN"]': ["The old"],
    '"The" []{0,1} "crow|fox"': ["The fox", "The old crow"],
    '[pos="DT"] [pos="JJ"]? [lemma="crow"]': ["a crow", "The old crow"],
    '("fox" | "dog") [pos="VBD" & !(lemma="see")]': ["dog barked"],
    '[word="bark.*" | word="sin."]': ["sing", "barked"],
    '[lemma="bark.*"]': ["barked"],
    r'[category="(s:dcl\np)/np"]': ["saw"],
    '[concept="canine.n.02"]': ["fox", "dog"],
    '[concept="animal" & role="Stimulus"]': ["crow"],
    '[pos="VB" & negated="true"]': ["sing"],
    '[pos="XYZ"]': [],
}


def test_queries(api, fable):
    fable.submit([bow(FABLE, w, "sense", f"{w}.n.01") for w in ("fox", "crow", "dog")])
    fable.submit([bow(FABLE, "fox", "pos", "NN"), bow(FABLE, "sing", "pos", "VB")])
    fable.submit(bow(FABLE, "saw", "roles", "Stimulus Experiencer"))
    work()
    assert {query: found(api, query) for query in QUERIES} == QUERIES
    for query in QUERIES:
        narrowed, scanning = Search(None, {"q": query}), Search(None, {"q": query})
        scanning._pattern = replace(scanning._pattern, needs=())
        assert [h.start for h in narrowed.hits()] == [h.start for h in scanning.hits()]


def test_neighbours_narrow_the_candidates(api, fable):
    needs = Search(None, {"q": '[lemma="the"] [pos="NN.*"]'})._pattern.needs
    assert len(list(index.candidates(needs, 0, 2**60))) == 1


@pytest.mark.parametrize(
    ("query", "count"), [("fox see", 0), ("fox saw", 1), ('"fox" [lemma="see"]', 1)]
)
def test_a_word_is_not_looked_up_as_a_lemma(api, fable, query, count):
    needs = Search(None, {"q": query})._pattern.needs
    assert len(list(index.candidates(needs, 0, 2**60))) == count


def test_far_documents_are_found_in_order(db, monkeypatch):
    monkeypatch.setattr(index, "_WINDOW", 1)
    keys = [sentence_key(pk, 0) for pk in (5, 511, 1535, 1536, 9000)]
    SentenceTerms.objects.bulk_create(SentenceTerms(key, "12345678") for key in keys)
    assert list(index.candidates([frozenset(["12345678"])], 0, 2**60)) == keys


def test_a_hit_has_its_place_and_context(api, fable):
    (hit,) = ask(api, "old crow").json()["results"]
    assert (hit["document"], FABLE[hit["start"] : hit["end"]]) == (fable.id, "old crow")
    assert (hit["left"], hit["right"]) == ("The ", " didn't sing.")


def test_narrowing_by_tag_category_and_the_lists_filters(api, add, fable):
    add("They saw a saw.")
    assert len(found(api, "saw")) == 3
    assert len(found(api, "saw", pos="NN")) == len(found(api, "saw", category="n")) == 1
    assert len(found(api, "saw", subcorpus="fables")) == 1
    assert ask(api, "saw", status="good").status_code == 400


def test_the_index_follows_an_edit_and_its_undoing(api, fable):
    made = fable.submit(bow(FABLE, "dog", "lemma", "hound")).json()["bows"][0]
    work()
    assert (found(api, '[lemma="hound"]'), found(api, '[lemma="dog"]')) == (["dog"], [])
    api.post(f"/api/v1/bows/{made['id']}/retract/")
    work()
    assert found(api, '[lemma="hound"]') == []


def test_pages_give_each_hit_once(api, add, monkeypatch):
    monkeypatch.setattr(index, "_WINDOW", 3)
    monkeypatch.setattr(index, "_DENSE", 2)
    for text in ("Go on. Go up. Go.", "Stay. Sit. Wait. Go.", "Go home."):
        add(text)
    places, address = [], "/api/v1/search/?q=go&page_size=2"
    while address:
        page = api.get(address).json()
        places += [(hit["document"], hit["start"]) for hit in page["results"]]
        address = page["next"]
    assert places == sorted(set(places))
    assert len(places) == 5


@pytest.mark.parametrize(
    ("query", "position", "cause"),
    [
        ('[lemma="a"', 10, "expected ]"),
        ("[lemma=a]", 7, "a value in quotes"),
        ('[colour="red"]', 1, "no attribute colour"),
        ('[word="("]', 6, "not a regular expression"),
        ('[word="(a{999}){999}"]', 6, "repeats"),
        ('[word="(?R)"]', 6, "too long"),
        ('[concept="xqz"]', 9, "WordNet"),
        ('"a"{3,2}', 3, "low to high"),
        ("[]*", 0, "at least one token"),
        ("(" * 300 + "[]" + ")" * 300, 0, "too many parts"),
    ],
)
def test_a_bad_query_says_where(api, query, position, cause):
    response = ask(api, query)
    assert (response.status_code, response.json()["position"]) == (400, position)
    assert cause in response.json()["q"][0]


def test_a_costly_query_stops_and_can_go_on(api, add, fable, monkeypatch):
    add("a" * 60 + "!")
    assert "too long" in ask(api, '[word="(a|aa|a?)+(a|aa)+(b|!c)"]').json()["detail"]
    monkeypatch.setattr(hits, "SECONDS_A_REQUEST", 1e-9)
    page = ask(api, "crow").json()
    assert (page["stopped"], len(page["results"])) == (True, 1)
    assert api.get(page["next"]).json()["results"][0]["left"] == "The old "


def test_counts_by_a_layer_of_the_marked_word(api, fable):
    counts = ask(api, '[pos="DT"] []? @[pos="NN"]', "counts/", by="lemma").json()["results"]
    assert counts[0] == {"value": "crow", "count": 2}
    assert ask(api, "fox", "counts/", by="colour").status_code == 400


def test_a_formula_stays_text_in_the_csv(api, add):
    add("Fine café here.", title="=1+1")
    content = b"".join(ask(api, "café", "csv/").streaming_content).decode("utf-8-sig")
    (row,) = csv.DictReader(io.StringIO(content))
    assert (row["title"], row["hit"], row["start"]) == ("'=1+1", "café", "5")


def test_the_lexicon_counts_uses_and_finds_them_again(api, add):
    add("Birds fly. Bees fly. I saw a fly.")
    verb, noun = api.get("/api/v1/lexicon/?lemma=fly").json()["results"]
    assert (verb["count"], verb["category"], noun["sense"][:5]) == (2, r"s:dcl\np", "fly.n")
    assert noun["examples"][0]["left"] == "I saw a "
    assert len(found(api, verb["query"])) == 2


def test_a_batch_is_all_or_nothing_and_is_undone_at_once(api, api_as, add):
    documents = [add("I saw her duck."), add("A duck swam.")]
    bows = [bow(d.text, "duck", "lemma", "drake") | {"document": d.id} for d in documents]
    refused = api.post("/api/v1/batches/", {"title": "t", "bows": [bows[0], bows[1] | {"end": 5}]})
    assert list(refused.json()["1"]) == ["text"]
    assert [d.states() for d in documents] == [[], []]
    batch = api.post("/api/v1/batches/", {"title": "Drakes", "bows": bows}).json()
    assert [d.states() for d in documents] == [["applied"]] * 2
    undo = f"/api/v1/batches/{batch['id']}/retract/"
    assert api_as("tool").post(undo).status_code == 403
    api.post(undo)
    assert [d.states() for d in documents] == [["retracted"]] * 2


def test_tags_are_literal_and_hits_may_overlap(api, add):
    add("He sold his big old red car.")
    assert (found(api, "his", pos="PRP$"), found(api, "he", pos="PRP$")) == (["his"], [])
    assert found(api, '[pos="JJ"] [pos="JJ"]') == ["big old", "old red"]
    assert found(api, '[pos="JJ"]+') == ["big old red"]
    assert (found(api, '"he"'), found(api, "he")) == ([], ["He"])
