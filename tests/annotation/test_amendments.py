"""Amendments to a DRS, through the whole site."""

import pytest

from annotation.analyses.stored import stored_analysis
from annotation.history.at_revision import difference
from annotation.history.bow_entries import entries
from annotation.models import Document
from bows.log import votes_at
from tests.helpers import bow, matches, work
from toolchain.constraints import Constraint
from toolchain.pipeline import analyze
from toolchain.semantics.amendments.tracing import TextAmender

TEXT = "A dog did not chase a cat. Tom came. He left."
CAUSER = bow(TEXT, "chase", "drs_role", "e 2:5/x = Causer")
PATIENT = bow(TEXT, "chase", "drs_role", "e 22:25/x = Patient")
PIVOT = CAUSER | {"value": "e 2:5/x = Pivot"}
CLOCK = bow(TEXT, "came", "drs_role", 't ClockTime = ClockTime 31:35/t "12:30"')
ATTACHED = bow(TEXT, "He", "drs_attachment", "0:1/main")
CAT_OUT = bow(TEXT, "cat", "drs_place", "x #1 = main")


@pytest.fixture
def document(add):
    return add(TEXT)


def stored(number):
    work()
    return stored_analysis(Document.objects.get(pk=number))


def has(number, pattern):
    return matches(stored(number).discourse.clauses, pattern)


def found(api, query):
    work()
    return [hit["text"] for hit in api.get("/api/v1/search/", {"q": query}).json()["results"]]


def test_two_roles_of_a_verb_both_hold_and_two_answers_on_one_are_rivals(api, api_as, document):
    colleague = api_as("expert", "bo")
    document.submit([CAUSER, PATIENT])
    assert document.states() == ["applied", "applied"]
    made = document.submit([PIVOT, PATIENT | {"value": "e 22:25/x = O"}], colleague).json()["bows"]
    assert document.states() == ["outvoted", "outvoted", "applied", "applied"]
    conflicts = api.get("/api/v1/queues/conflicts/").json()["results"]
    assert [[option["meaning"] for option in each["options"]] for each in conflicts] == [
        ["“dog” is the Pivot of “chase”.", "“dog” is the Causer of “chase”."],
        ["The role from “chase” to “cat” is removed.", "“cat” is the Patient of “chase”."],
    ]
    colleague.post(f"/api/v1/bows/{made[0]['id']}/retract/")
    assert has(document.id, "b Causer e x")


def test_a_refused_or_unmatched_amendment_has_its_reason_and_a_bad_one_is_not_stored(api, document):
    document.submit([CAT_OUT, CAUSER, bow(TEXT, "A", "drs_concept", "x = cat.n.01")])
    assert document.states() == ["unsatisfiable", "applied", "unmatched"]
    assert "out of reach" in api.get(document.url + "bows/").json()["results"][0]["reason"]
    assert document.submit(CAUSER | {"value": "e x1 = Agent"}).status_code == 400
    document.submit(bow(TEXT, "hase", "boundary", "T"))
    assert document.states()[1] == "unmatched"


def test_an_incremental_run_equals_a_full_one_and_can_be_amended_further(document):
    made = [ATTACHED, CAUSER, CLOCK, bow(TEXT, "cat", "drs_concept", "s+1 = big.a.01 10:13/b")]
    for each in made:
        document.submit(each)
        work()
    told = [Constraint(each["layer"], each["start"], each["end"], each["value"]) for each in made]
    analysis, full = stored(document.id), analyze(TEXT, told)
    assert analysis.discourse == full.discourse
    assert analysis.discourse.units[2].site == (0, "b1")
    causer = next(clause for clause in full.discourse.clauses if clause.operator == "Causer")
    (change,) = TextAmender(analysis).change_role(causer, "Pivot")
    assert change.value == PIVOT["value"]


def test_amendments_are_searched_exported_and_shown_in_history(api, document):
    document.submit([ATTACHED, PATIENT, CAUSER])
    assert found(api, '[drs_role="Causer"]') == found(api, '[drs_role=".+"]') == ["chase"]
    assert found(api, '[role="Causer"]') == ["dog"]
    assert found(api, '[drs_attachment="true"]') == ["He"]
    assert found(api, '[drs_role="Agent"]') == []
    exported = api.get(document.url + "export/?to=json").json()["sentences"][0]["amendments"]
    assert [each["value"] for each in exported] == [PATIENT["value"], CAUSER["value"]]
    assert "Causer" in api.get(document.url + "export/?to=sbn").text
    row = Document.objects.get(pk=document.id)
    assert (
        entries(row, votes_at(row.pk, row.revision))[2].meaning == "“dog” is the Causer of “chase”."
    )
    assert "amended the meaning: “dog” is the Causer" in api.get("/api/v1/history/").text
    changed = {each.layer: each.after for each in difference(row, 1, row.revision)}
    assert changed["drs_role"] == f"{PATIENT['value']}; {CAUSER['value']}"


def test_a_new_version_moves_anchors_but_no_constant(api, document):
    document.submit([CAUSER, PATIENT, CLOCK, ATTACHED])
    text = "Oh! " + TEXT.replace("cat", "rat")
    new = api.post(document.url + "versions/", {"text": text}).json()
    assert [each["value"] for each in new["left_behind"]] == [PATIENT["value"]]
    assert has(new["id"], 'b Causer e x; c dog x; d ClockTime t "12:30"')
    assert stored(new["id"]).discourse.units[3].site == (1, "b1")


def test_an_approval_pins_amendments_as_they_hold_and_a_later_one_ends_gold(api, document):
    document.submit([CAUSER, PATIENT, ATTACHED, CAT_OUT])
    document.submit(bow(TEXT, "chase", "drs_place", "e = main"))
    document.submit(bow(TEXT, "Tom", "drs_concept", "x = dog.n.01"))
    before = stored(document.id).discourse.clauses
    api.post(document.url + "approve/")
    assert stored(document.id).discourse.clauses == before
    assert api.get(document.url).json()["grade"] == "gold"
    assert api.get("/api/v1/queues/drift/").json()["results"] == []
    document.submit(PIVOT)
    assert has(document.id, "b Pivot e x")
    assert api.get(document.url).json()["grade"] == "silver"


def test_of_two_that_clash_the_earlier_holds_even_when_it_is_confirmed(document):
    cat_concept_in = bow(TEXT, "cat", "drs_place", "x #1 = 10:13/b")
    added = bow(TEXT, "did", "drs_box", "b+1 = POSSIBILITY main")
    document.submit([added, cat_concept_in])
    document.submit(bow(TEXT, "cat", "drs_place", "x = 6:9/b+1"))
    document.submit(cat_concept_in | {"settles": True})
    assert document.states()[2:] == ["unsatisfiable", "applied"]


def test_blind_annotators_are_compared_and_leaving_a_role_alone_is_an_answer(api, api_as, document):
    admin, bo = api_as("admin"), api_as("expert", "bo")
    admin.post("/api/v1/assignments/", {"documents": [document.id], "annotators": ["ada", "bo"]})
    work()
    for client, made in ((api, [CAUSER, PATIENT, ATTACHED]), (bo, [PATIENT])):
        (copy,) = client.get("/api/v1/assignments/").json()["results"]
        client.post(f"/api/v1/documents/{copy['id']}/bows/", made)
        client.post(f"/api/v1/documents/{copy['id']}/hand-in/")
    by_layer = {each["layer"]: each for each in admin.get("/api/v1/agreement/").json()["results"]}
    assert (by_layer["drs_role"]["items"], by_layer["drs_role"]["disagreements"]) == (2, 1)
    admin.post(document.url + "adjudicate/")
    work()
    conflicts = api.get("/api/v1/queues/conflicts/").json()["results"]
    assert [{option["value"] for option in each["options"]} for each in conflicts] == [
        {"e 2:5/x = Agent", CAUSER["value"]},
        {"0:1/main", "27:30/main"},
    ]
