import pytest

from annotation.models import Document
from tests.helpers import bow, served_token, work

TEXT = "I saw her duck. Tom did not smile, but he left."


@pytest.fixture
def document(add):
    return add(TEXT)


@pytest.fixture
def bo(api_as):
    return api_as("expert", "bo")


def review_queue(api, name, **parameters):
    work()
    return api.get(f"/api/v1/queues/{name}/", parameters).json()["results"]


def test_a_conflict_shows_its_sides_until_a_ruling(api, api_as, bo, document):
    document.submit(bow(TEXT, "duck", "pos", "NN"))
    document.submit(bow(TEXT, "duck", "pos", "VB"), bo)
    (conflict,) = review_queue(api, "conflicts")
    assert [(o["value"], o["support"], o["holds"]) for o in conflict["options"]] == [
        ("VB", "bo (expert)", True),
        ("NN", "ada (expert)", False),
    ]
    ruling = bow(TEXT, "duck", "pos", "NN") | {"settles": True}
    assert document.submit(ruling, api_as("tool")).status_code == 403
    made = document.submit(ruling).json()["bows"][0]
    assert review_queue(api, "conflicts") == []
    api.post(f"/api/v1/bows/{made['id']}/retract/")
    assert len(review_queue(api, "conflicts")) == 1


def test_choosing_a_judge_judges_again(api, api_as, bo, document):
    admin = api_as("admin")
    for client, tag in ((api, "NN"), (bo, "NN"), (admin, "VB")):
        document.submit(bow(TEXT, "duck", "pos", tag), client)
    assert document.states() == ["outvoted", "outvoted", "applied"]
    assert api.patch("/api/v1/judges/", {"judges": {"pos": "majority"}}).status_code == 403
    assert admin.patch("/api/v1/judges/", {"judges": {"pos": "coin"}}).status_code == 400
    for judge in ("majority", "weighted"):
        admin.patch("/api/v1/judges/", {"judges": {"pos": judge}})
        assert served_token(document.analysis(), "duck")["pos"] == "NN"
        assert document.states() == ["applied", "applied", "outvoted"]


def test_an_edit_on_a_stale_view_says_whom_it_overrode(api, bo, document):
    document.submit(bow(TEXT, "duck", "pos", "VB"), bo)

    def overrode(seen):
        made = api.post(f"{document.url}bows/?seen={seen}", bow(TEXT, "duck", "pos", "NN"))
        return [(each["author"], each["value"]) for each in made.json()["overrode"]]

    assert (overrode(1), overrode(2)) == ([("bo", "VB")], [])


def grades(api, document):
    work()
    details = api.get(document.url).json()
    return details["grade"], details["grades"].get("pos")


def test_bronze_silver_gold_and_the_filters(api, api_as, document):
    def listed(query):
        return len(api.get(f"/api/v1/documents/?{query}").json()["results"])

    document.submit(bow(TEXT, "Tom", "pos", "NNP"), api_as("tool"))
    assert (grades(api, document), listed("grade=bronze&grade_of=pos")) == (("bronze", None), 1)
    document.submit(bow(TEXT, "duck", "pos", "VB"))
    assert "being analysed" in api.post(document.url + "approve/").json()["detail"]
    assert grades(api, document) == ("silver", "silver")
    assert api.post(document.url + "approve/", {"revision": 1}).status_code == 400
    api.post(document.url + "approve/", {"layers": ["pos"]})
    assert grades(api, document) == ("silver", "gold")
    assert (listed("grade=gold&grade_of=pos"), listed("grade=gold")) == (1, 0)
    before = api.get(document.url + "export/?to=clf").text
    api.post(document.url + "approve/")
    assert grades(api, document) == ("gold", "gold")
    assert api.get(document.url + "export/?to=clf").text == before
    assert b"duck" in b"".join(api.get("/api/v1/export/?grade=gold").streaming_content)
    document.submit(bow(TEXT, "duck", "pos", "NN"))
    assert grades(api, document) == ("silver", "silver")


def test_approved_values_hold_against_a_change_below_and_are_listed(api, add):
    document = add(text := "I saw it.")
    api.post(document.url + "approve/", {"layers": ["lemma"]})
    work()
    document.submit(bow(text, "saw", "pos", "NN"))
    api.post(document.url + "reprocess/")
    assert served_token(document.analysis(), "saw")["lemma"] == "see"
    (drift,) = review_queue(api, "drift")
    assert [option["value"] for option in drift["options"]] == ["see", "saw"]
    api.post(document.url + "withdraw/", {"layers": ["lemma"]})
    assert served_token(document.analysis(), "saw")["lemma"] == "saw"
    assert review_queue(api, "drift") == []


@pytest.mark.parametrize("corrections", [[], [("within", "roles", "[Location]")]])
def test_approving_changes_no_meaning(api, add, corrections):
    text = (
        'Ann said that the roof would cost at least 900 euros within two years. "I know," Tom '
        "told Ann. In this kind of house, a roof usually has no gutter."
    )
    document = add(text)
    for correction in corrections:
        document.submit(bow(text, *correction))

    def meaning():
        warnings = document.analysis()["warnings"]
        return [api.get(f"{document.url}export/?to={to}").text for to in ("clf", "sbn")], warnings

    before = meaning()
    api.post(document.url + "approve/", {})
    assert meaning() == before
    assert api.get(document.url).json()["grade"] == "gold"


def test_the_least_certain_come_first_and_go_when_answered(api, add):
    add(
        "Time flies like an arrow. Buffalo buffalo buffalo. Fruit flies like a peach. Gnu's ok lol."
    )
    doubts = review_queue(api, "doubts", layer="sense")
    odds = [int(doubt["options"][0]["support"][:-1]) for doubt in doubts]
    assert odds == sorted(odds)
    first = doubts[0]
    answer = {name: first[name] for name in ("layer", "start", "end", "text")}
    api.post(f"/api/v1/documents/{first['document']}/bows/", answer | {"value": "O"})
    assert first["start"] not in [
        doubt["start"] for doubt in review_queue(api, "doubts", layer="sense")
    ]


def test_a_document_as_of_a_revision_and_the_difference(api, document):
    first = document.analysis()
    document.submit(bow(TEXT, "saw", "pos", "NN"))
    work()
    assert api.get(document.url + "analysis/?at=1").json() == first
    assert "see.v" in api.get(document.url + "discourse/?at=1").text
    assert api.get(document.url + "analysis/?at=3").status_code == 400
    found = api.get(document.url + "difference/?from=1&to=2").json()["results"]
    changes = {
        each["layer"]: (each["before"], each["after"]) for each in found if each["text"] == "saw"
    }
    assert (changes["pos"], changes["lemma"]) == (("VBD", "NN"), ("see", "saw"))
    assert "see.v" in changes["drs"][0]


def test_the_feed_by_site_person_and_document_with_comments(api, api_as, bo, add, document):
    add("Other.")
    document.submit(bow(TEXT, "duck", "pos", "VB"), bo)
    comments = document.url + "comments/"
    assert api_as("player").post(comments, {"text": "Hi"}).status_code == 403
    assert api.post(comments, {"text": "Hm", "start": 10, "end": 999}).status_code == 400
    api.post(comments, {"text": "A bird?", "start": 10, "end": 14})

    def feed(query=""):
        return [each["summary"] for each in api.get(f"/api/v1/history/?{query}").json()["results"]]

    assert feed() == ["commented on “duck”: A bird?", "set pos of “duck” to VB", *["added it"] * 2]
    assert (len(feed("person=bo")), len(feed(f"document={document.id}"))) == (1, 3)
    api.post(document.url + "versions/", {"text": f"Oh. {TEXT}"})
    assert [c.start for c in Document.objects.latest("pk").comments.all()] == [14]
