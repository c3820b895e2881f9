"""Features and dependency trees, through the whole site."""

import csv
import io

import pytest

from annotation.corpus.documents import text_digest
from annotation.models import Document
from bows.models import Batch, Bundle
from tests.helpers import bow, served_token, work
from tests.trees import GERMAN, arc_bow, faults, link, tabbed, written_arcs
from toolchain.constraints import Constraint
from toolchain.formats import READERS

TEXT = "Anna sagt, dass wir im Haus wohnen."
NEW_LAYERS = ["feats", "head", "deprel"]


@pytest.fixture
def url(upload):
    """The address of an imported German sentence with its tree."""
    (line,) = upload({"a.conllu": tabbed(GERMAN)}, language="de")
    return f"/api/v1/documents/{line['document']}/"


@pytest.fixture
def old_url(api, url):
    """The same as release 1.0.0 stored it, with the tree only in the file's lines."""
    Bundle.objects.filter(layer__in=NEW_LAYERS).delete()
    api.post(url + "reprocess/")
    return url


def served(api, url, word):
    work()
    return served_token(api.get(url + "analysis/").json(), word)


def states(api, url, layer):
    work()
    listed = api.get(url + "bows/").json()["results"]
    return {(b["text"], b["value"]): b["state"] for b in listed if b["layer"] == layer}


def found(api, query):
    return [hit["text"] for hit in api.get("/api/v1/search/", {"q": query}).json()["results"]]


def test_an_imported_tree_is_bows_that_give_way_to_a_correction(api, url):
    assert list(states(api, url, "head").values()) == ["applied"] * 9
    api.post(url + "bows/", arc_bow(TEXT, "wohnen", "root"))
    heads = states(api, url, "head")
    assert heads["sagt", "root"] == "unsatisfiable"
    assert heads["wohnen", link(TEXT, "sagt")] == "outvoted"
    conllu = api.get(url + "export/?to=conllu").text
    assert (written_arcs(conllu)["wohnen"], faults(conllu, "de")) == (("root", "root"), "")


def test_a_head_is_unmatched_while_its_token_is_gone(api, url):
    split = api.post(url + "bows/", bow(TEXT, "aus", "boundary", "T")).json()["bows"][0]
    assert states(api, url, "head")["im", link(TEXT, "Haus")] == "unmatched"
    api.post(f"/api/v1/bows/{split['id']}/retract/")
    assert states(api, url, "head")["im", link(TEXT, "Haus")] == "applied"


def test_the_tree_of_an_old_import_holds_until_it_is_corrected_or_undone(api, old_url):
    assert served(api, old_url, "Haus")["head"] == link(TEXT, "wohnen")
    assert served(api, old_url, "Haus")["feats"] == "Case=Dat"
    api.post(old_url + "bows/", arc_bow(TEXT, "Haus", "sagt"))
    work()
    conllu = api.get(old_url + "export/?to=conllu").text
    assert written_arcs(conllu) == written_arcs(tabbed(GERMAN)) | {"Haus": ("sagt", "obl:loc")}
    api.post(f"/api/v1/batches/{Batch.objects.get().pk}/retract/")
    assert served(api, old_url, "wir")["head"] is None


def test_a_file_has_the_digest_under_which_an_old_import_stored_it(url):
    (source,) = READERS["conllu"](tabbed(GERMAN))
    claims = [Constraint("segmentation", 0, len(TEXT), source.boundaries)]
    claims += [each for each in source.constraints if each.layer not in NEW_LAYERS]
    stated = repr(([given.lines for given in source.given], claims))
    assert Document.objects.get().stored_text.digest == text_digest(TEXT + stated)


@pytest.mark.parametrize("imported", ["url", "old_url"])
def test_heads_move_with_a_revised_text(api, imported, request):
    url, text = request.getfixturevalue(imported), "Ja.\n\n" + TEXT
    new = f"/api/v1/documents/{api.post(url + 'versions/', {'text': text}).json()['id']}/"
    assert served(api, new, "Haus")["head"] == link(text, "wohnen")
    assert served(api, new, "sagt")["head"] == "root"


def test_queries_ask_for_relations_single_features_and_heads(api, url):
    answers = {
        '[deprel="nsubj"]': ["Anna", "wir"],
        '[deprel="obl"]': [],
        '[deprel="obl.*"]': ["Haus"],
        '[feats="Number=Sing"]': ["Anna"],
        '[feats="Number=Sing|Case=Nom"]': ["Anna"],
        '[feats="Case=Nom|Case=Dat"]': ["Anna", "Haus"],
        '[head="Haus"]': ["im"],
        '[head="root"]': ["sagt"],
        '[deprel="nsubj" & head.lemma="sagen"]': ["Anna"],
        '[deprel="nsubj" & head.deprel!="root"]': ["wir"],
    }
    assert {query: found(api, query) for query in answers} == answers
    assert api.get("/api/v1/search/", {"q": '[head.colour="red"]'}).status_code == 400


def test_downloaded_hits_name_the_head_in_a_column_after_the_older_ones(api, url):
    response = api.get("/api/v1/search/csv/", {"q": "Haus"})
    (row,) = csv.DictReader(io.StringIO(b"".join(response.streaming_content).decode()))
    assert list(row.items())[-3:] == [
        ("feats", "Case=Dat"),
        ("head", "wohnen"),
        ("deprel", "obl:loc"),
    ]


def test_the_log_the_feed_and_the_history_show_a_head_as_its_word(api, url):
    api.post(url + "bows/", arc_bow(TEXT, "Haus", "sagt"))
    work()
    api.force_login(api.user)
    page = url.removeprefix("/api/v1")
    history = api.get(page + "history/?to=2").text
    assert "set head of “Haus” to “sagt”" in history
    assert "<del><code>wohnen</code></del>" in history
    assert '<span class="quiet">sagt</span>' in api.get(page + "bows/").text


def test_blind_annotators_agree_on_heads_by_their_distance(api, api_as, url):
    admin, bo = api_as("admin"), api_as("expert", "bo")
    body = {"documents": [Document.objects.get().pk], "annotators": ["ada", "bo"]}
    admin.post("/api/v1/assignments/", body)
    for client, head in ((api, "wohnen"), (bo, "sagt")):
        (copy,) = client.get("/api/v1/assignments/").json()["results"]
        address = f"/api/v1/documents/{copy['id']}/"
        assert served(client, address, "Haus")["head"] is None
        client.post(address + "bows/", [arc_bow(TEXT, "Haus", head), arc_bow(TEXT, "im", "Haus")])
        client.post(address + "hand-in/")
    (heads,) = (
        a for a in admin.get("/api/v1/agreement/").json()["results"] if a["layer"] == "head"
    )
    assert sorted(heads["pairs"][0]["confusion"]) == [["+1", "+1", 1], ["+1", "-5", 1]]
    admin.post(url + "adjudicate/")
    work()
    (conflict,) = api.get("/api/v1/queues/conflicts/").json()["results"]
    assert {option["meaning"] for option in conflict["options"]} == {"wohnen", "sagt"}


def test_gold_takes_the_new_layers_only_if_the_approval_knew_them(api, url):
    def grade():
        api.post(url + "reprocess/")
        work()
        return api.get(url).json()["grade"]

    api.post(url + "approve/")
    assert grade() == "gold"
    api.post(url + "withdraw/", {"layers": NEW_LAYERS})
    assert grade() == "silver"
    Bundle.objects.update(edition=1)
    assert grade() == "gold"
    api.post(url + "bows/", arc_bow(TEXT, "Haus", "sagt"))
    assert grade() == "silver"


@pytest.mark.parametrize("name", NEW_LAYERS)
def test_no_site_can_have_an_own_layer_of_these_names(api_as, name):
    layer = {"name": name, "scope": "token", "tags": {"A": ""}}
    assert "is taken" in api_as("admin").post("/api/v1/layers/", layer).json()["name"][0]


def test_a_corrected_head_moves_its_relation_and_survives_approval(api, add):
    document = add(text := "Mary watched a boy with binoculars.")
    for head, relation in (("boy", "nmod"), ("watched", "obl")):
        document.submit(arc_bow(text, "binoculars", head))
        assert served_token(document.analysis(), "binoculars")["deprel"] == relation
    api.post(document.url + "approve/")
    assert set(served_token(document.analysis(), "boy")["corrected"]) >= set(NEW_LAYERS)
    assert api.get(document.url).json()["grade"] == "gold"


def test_an_export_of_several_documents_passes_the_validator(api, add, url):
    add("It rains")
    add("It rains. We stay in.")
    conllu = b"".join(api.get("/api/v1/export/?to=conllu").streaming_content).decode()
    assert (conllu.count("# sent_id"), faults(conllu)) == (4, "")


def test_a_doubted_head_is_offered_as_words(api, add, monkeypatch):
    for module in ("findings", "queues"):
        monkeypatch.setattr(f"annotation.review.{module}.DOUBTFUL", 1)
    add("Old men and women with hats saw boys and girls in parks near towns with telescopes.")
    (question,) = api.get("/api/v1/queues/doubts/?layer=head").json()["results"]
    assert question["options"][0]["meaning"].isalpha()
