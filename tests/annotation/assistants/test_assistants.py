import gzip

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from annotation.models import Restriction
from tests.helpers import bow, served_token, work


@pytest.fixture
def admin(api_as):
    return api_as("admin")


def assist(admin, assistant, **filters):
    job = admin.post("/api/v1/assistants/", {"assistant": assistant, **filters}).json()
    work()
    return admin.get(f"/api/v1/jobs/{job['id']}/").json()


def supply(admin, name, content, filename="a.txt"):
    file = SimpleUploadedFile(filename, content.encode() if isinstance(content, str) else content)
    return admin.put(f"/api/v1/resources/{name}/", {"files": [file]}, format="multipart")


def test_an_assistant_makes_one_batch_and_leaves_people_their_say(admin, add):
    text = "They recieve a leter and beleive it."
    document, elsewhere = add(text, subcorpus="a"), add(text)
    document.submit(bow(text, "beleive", "spelling", "beleive"))
    work()
    for _ in range(2):
        assert assist(admin, "spelling", subcorpus="a")["state"] == "finished"
    made = admin.get(document.url + "bows/").json()["results"][1:]
    assert [(each["value"], each["source"]) for each in made][:1] == [("receive", "tool")]
    assert len({each["batch"] for each in made}) == 1
    assert served_token(document.analysis(), "recieve")["lemma"] == "receive"
    assert elsewhere.states() == []
    admin.post(f"/api/v1/batches/{made[0]['batch']}/retract/")
    assert "spelling" not in served_token(document.analysis(), "recieve")


def test_the_site_adds_its_own_words(admin, add):
    documents = [add(f"We like lemmatisers {n}.") for n in range(3)]
    assert [
        row["text"] for row in admin.get(documents[0].url + "misspellings/").json()["results"]
    ] == ["lemmatisers"]
    assist(admin, "spelling")
    assert (
        admin.get("/api/v1/spelling/?word=lemmatisrs").json()["results"][0]["word"] == "lemmatisers"
    )


def test_name_variants_get_the_usual_spelling(admin, add):
    *_, rare = [add(f"The tycoon Berezovsk{end} sold shares.") for end in "yyi"]
    assist(admin, "names")
    assert served_token(rare.analysis(), "Berezovski")["spelling"] == "Berezovsky"


def test_domain_terms_get_senses(admin, add):
    watering = "She watered every plant. "
    document = add(watering * 3 + "A man saw a woman and a child. " * 3 + watering)
    terms = admin.get(document.url + "terms/").json()["results"]
    (senses,) = (term["senses"] for term in terms if term["lemma"] == "plant")
    assert (senses["layer"], senses["racai-1"]) == ("plant.n.02", "plant.n.01")
    assist(admin, "racai-1")
    assert served_token(document.analysis(), "plant")["sense"] == "plant.n.01"


def test_a_missing_resource_is_named_and_a_bad_one_is_not_kept(admin, add):
    document = add("Maria è molto felice.", language="it")
    assert "vocabulary-it" in assist(admin, "spelling", language="it")["error"]
    assert "Sentix" in admin.get(document.url + "sentiment/").json()["detail"]
    assert (
        supply(
            admin, "polarity-it", gzip.compress(b"lemma,score\nfelice,0.8"), "a.csv.gz"
        ).status_code
        == 200
    )
    assert (
        "a.txt: Row 2" in supply(admin, "polarity-it", "lemma,score\nfelice,high").json()["detail"]
    )
    assert admin.get(document.url + "sentiment/").json()["results"][0]["score"] == 0.8


def test_sentiment_follows_a_corrected_sense(api, add):
    document = add(text := "She is happy.")
    assert api.get(document.url + "sentiment/").json()["results"][0]["polarity"] == "positive"
    document.submit(bow(text, "happy", "sense", "sad.a.01"))
    work()
    assert api.get(document.url + "sentiment/").json()["results"][0]["polarity"] == "negative"


def test_similar_sentences_come_from_what_the_reader_may_see(api, add):
    asked = add("A hungry fox stole the cheese.")
    add("The cheese was cheap. The fox took the crow's cheese. It rained.")
    add("A hungry fox stole some cheese.", subcorpus="closed")
    Restriction.objects.create(subcorpus="closed")
    found = api.get(asked.url + "sentences/0/similar/").json()["results"]
    assert [each["text"] for each in found] == [
        "The fox took the crow's cheese.",
        "The cheese was cheap.",
    ]


def test_similar_sentences_may_share_only_the_commoner_words(api, add):
    first = "Alderman Quigley said that the town would dredge its silted estuary and its wharves."
    asked = add(f"{first} The town is old. It rained. Ann said so.")
    found = api.get(asked.url + "sentences/0/similar/").json()["results"]
    assert {each["text"] for each in found} == {"The town is old.", "Ann said so."}


def test_a_comparison_and_a_verdict(api):
    texts = {"first": "=A man sings.", "second": "A person sings."}
    assert api.post("/api/v1/compare/", texts).json()["matches"][-1]["second"]["text"] == "sings"
    proved = api.post(
        "/api/v1/compare/", {"first": "A man sang.", "second": "A person sang."}
    ).json()
    assert (proved["decided_by"], proved["reasons"]) == ("proof", ["“man” is a kind of “person”."])
    assert (
        "20,000" in api.post("/api/v1/compare/", texts | {"first": "a" * 20_001}).json()["detail"]
    )
    assert api.post("/api/v1/verdicts/", texts).status_code == 400
    assert api.post("/api/v1/verdicts/", texts | {"entailment": "ENTAILMENT"}).status_code == 201
    assert (
        "'=A man sings.,A person sings.,,ENTAILMENT,,ada"
        in b"".join(api.get("/api/v1/verdicts/csv/").streaming_content).decode()
    )


def test_a_wordnet_is_proposed_validated_and_exported(admin):
    assert (
        "dictionary-en-nl" in admin.post("/api/v1/wordnets/", {"language": "nl"}).json()["detail"]
    )
    supply(admin, "dictionary-en-nl", "dog\thond")
    supply(admin, "dictionary-nl-en", "hond\tdog")
    admin.post("/api/v1/wordnets/", {"language": "nl"})
    work()
    dog = next(
        each
        for each in admin.get("/api/v1/proposals/").json()["results"]
        if each["first"] == "dog.n.01"
    )
    assert "genus Canis" in dog["reason"]
    admin.patch(
        f"/api/v1/proposals/{dog['id']}/", {"state": "accepted", "second": "hond,  huishond"}
    )
    rows = b"".join(admin.get("/api/v1/wordnets/export/?language=nl").streaming_content).decode()
    assert rows.splitlines()[1:] == [
        f"02084071-n\tnld:lemma\t{word}" for word in ("hond", "huishond")
    ]


def test_a_resource_is_removed_by_the_page_or_by_the_route(admin):
    for name in ("polarity-it", "polarity-nl"):
        assert supply(admin, name, "lemma,score\nfelice,0.8").status_code == 200
    admin.force_login(admin.user)
    admin.post("/site/assistants/", {"remove": "polarity-it"}, format="multipart")
    left = admin.get("/api/v1/resources/").json()["results"]
    assert [resource["name"] for resource in left] == ["polarity-nl"]
    assert admin.delete("/api/v1/resources/polarity-nl/").status_code == 204
    assert admin.delete("/api/v1/resources/polarity-nl/").status_code == 404


def test_the_tab_shows_corrections_and_glosses(api, add):
    watering = "She watered every plant. "
    document = add(watering * 3 + "A man saw a woman and a chlid. " * 3 + watering)
    api.force_login(api.user)
    tab = f"/documents/{document.id}/assistants/?view="
    assert b"child" in api.get(tab + "spelling").content
    assert b"a living organism" in api.get(tab + "terms").content
