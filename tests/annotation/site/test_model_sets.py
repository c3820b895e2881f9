"""A site's set of models: switching it, and what a process does that has other models."""

import pytest

from annotation.cycle.sweeper import sweep
from annotation.models import Document, Job, ModelVersion, Queue, SiteModels
from annotation.site.model_sets import settle
from tests.annotation.site.test_adaptation import corrected, learned
from tests.helpers import bow, gmb, served_token, work
from toolchain.inference import model_sets
from toolchain.inference.encoders import encoder_runs
from toolchain.inference.installing import download
from toolchain.inference.model_sets import ACCURATE, FAST, in_set, using
from toolchain.pipeline import analyze
from toolchain.steps import toolchain_version

ROUTE = "/api/v1/model-set/"
SPANS = [("pos", "duck", "VB"), ("boundary", "known", "T"), ("lemma", "joke", "jest")]


@pytest.fixture
def admin(api_as):
    return api_as("admin")


@pytest.fixture
def switch(admin, installed_encoder, monkeypatch):
    """Switches a site that has the real encoder, and that starts with the fast set."""
    settle()
    monkeypatch.delenv("GMB_MODELS")

    def switched(name):
        assert admin.put(ROUTE, {"in_use": name}).json()["in_use"] == name
        work()

    return switched


def state(admin):
    return admin.get("/api/v1/site/").json()


def values(analysis, layer):
    return [token[layer] for sentence in analysis["sentences"] for token in sentence["tokens"]]


def version_of(name):
    with using(name):
        return toolchain_version()


def test_switching_remakes_documents_and_keeps_every_bow_and_approval(switch, api, add, document):
    document.submit([bow(document.text, word, layer, value) for layer, word, value in SPANS])
    approved = add("The old man the boats, and time flies like an arrow.")
    api.post(approved.url + "approve/", {"layers": ["pos", "category"]})
    before, states = approved.analysis(), (document.states(), approved.states())
    assert set(states[0]) == set(states[1]) == {"applied"}
    assert version_of(ACCURATE) != version_of(FAST)
    for name in (ACCURATE, FAST):
        switch(name)
        assert {each.toolchain_version for each in Document.objects.all()} == {version_of(name)}
        assert (document.states(), approved.states()) == states
        assert served_token(document.analysis(), "duck")["pos"] == "VB"
        for layer in ("pos", "category"):
            assert values(approved.analysis(), layer) == values(before, layer)
            assert api.get(approved.url).json()["grades"][layer] == "gold"


def test_a_document_gets_what_the_library_gives_with_the_sites_set(switch, document):
    confidences = {}
    for name in (ACCURATE, FAST):
        switch(name)
        with using(name):
            tokens = [token for each in analyze(document.text).sentences for token in each.tokens]
        confidences[name] = [round(token.choices["pos"].confidence, 2) for token in tokens]
        served = [each["pos"] for each in values(document.analysis(), "confidence")]
        assert served == pytest.approx(confidences[name], abs=0.011)
    assert confidences[ACCURATE] != confidences[FAST]


def test_choosing_the_set_in_use_remakes_nothing(switch, document):
    switch(FAST)
    assert Document.objects.get().revision == 1


def test_components_are_those_of_the_set_in_use(switch, admin):
    assert {"en-tagger", "roberta"} & state(admin)["components"].keys() == {"en-tagger"}
    switch(ACCURATE)
    assert {"en-tagger", "roberta"} & state(admin)["components"].keys() == {"roberta"}


def test_nothing_on_a_site_falls_back_on_the_processes_own_set(
    switch, admin, add, upload, monkeypatch
):
    def refuse(_):
        raise AssertionError("The toolchain ran outside the site's set.")

    switch(ACCURATE)
    monkeypatch.setattr(model_sets, "_first_default", refuse)
    document = corrected(add, "today", "pos", "FW")
    rows = ["1-2\tDon't", "1\tDo", "2\tn't", "3\tgo"]
    upload({"fused.conllu": "".join(row + "\t_" * 8 + "\n" for row in rows) + "\n"})
    dutch = add("Zij nam de boot vandaag.", language="nl", status="accepted")
    admin.post("/api/v1/translations/", {"first": document.id, "second": dutch.id})
    admin.post("/api/v1/models/")
    admin.post("/api/v1/assistants/", {"assistant": "names"})
    admin.post("/api/v1/releases/", {"name": "v1"})
    work()
    assert [job.error for job in Job.objects.all()] == [""] * 4
    assert state(admin)["failed"] == 0
    assert admin.get("/api/v1/translations/").json()["results"][0]["error"] == ""
    own = "analysis/?at=1 difference/ misspellings/ terms/ sentiment/ discourse/".split()
    for route in own:
        assert admin.get(document.url + route).status_code == 200, route
    assert b"n't" in b"".join(admin.get("/api/v1/export/?to=conllu").streaming_content)
    runs = encoder_runs()
    admin.post("/api/v1/compare/", {"first": "A newt basks.", "second": "An eft basks."})
    assert encoder_runs() > runs


def test_each_set_keeps_its_own_adapters(switch, admin, add):
    unseen = add("He bought a hat today.")
    corrected(add, "today", "pos", "FW")
    learned(admin)
    switch(ACCURATE)
    assert served_token(unseen.analysis(), "today")["pos"] != "FW"
    assert [(each["model"], each["standing"]) for each in learned(admin)[1]] == [
        (in_set("en-tagger", ACCURATE), "in use"),
        ("en-tagger", "kept for the other set"),
    ]
    assert served_token(unseen.analysis(), "today")["pos"] == "FW"
    switch(FAST)
    assert served_token(unseen.analysis(), "today")["pos"] == "FW"


def test_an_adapter_of_a_replaced_model_is_shown_as_outdated(admin, add, client):
    unseen = add("He bought a hat today.")
    corrected(add, "today", "pos", "FW")
    learned(admin)
    ModelVersion.objects.update(base="earlier")
    sweep(list(Queue))
    assert served_token(unseen.analysis(), "today")["pos"] != "FW"
    assert state(admin)["outdated_adapters"] == [str(ModelVersion.objects.get())]
    client.force_login(admin.user)
    assert "Its model was replaced" in client.get("/site/models/").text
    assert [each["standing"] for each in learned(admin)[1]] == ["in use", "superseded"]
    assert state(admin)["outdated_adapters"] == []


@pytest.mark.parametrize(
    ("variable", "chosen", "encoder", "expected"),
    [
        ("", "", False, FAST),
        ("", "", True, ACCURATE),
        ("", FAST, True, FAST),
        ("", ACCURATE, False, ACCURATE),
        (FAST, ACCURATE, True, FAST),
        (ACCURATE, FAST, True, ACCURATE),
    ],
)
def test_a_server_takes_the_variable_then_the_admins_choice_then_the_default(
    db, mock_hub, monkeypatch, variable, chosen, encoder, expected
):
    if encoder:
        download.fetch_aloud()
    SiteModels.objects.create(pk=1, in_use=FAST, chosen=chosen)
    monkeypatch.setenv("GMB_MODELS", variable)
    settle()
    assert SiteModels.objects.values_list("in_use", "chosen").get() == (expected, chosen)


def test_a_switch_is_refused_against_the_variable(admin):
    for response in (admin.put(ROUTE, {"in_use": ACCURATE}), admin.post(ROUTE + "fetch/")):
        assert (response.status_code, "GMB_MODELS is fast" in response.text) == (400, True)
    assert admin.put(ROUTE, {"in_use": "best"}).status_code == 400


def test_a_switch_downloads_nothing(admin, mock_hub):
    assert "is not installed" in admin.put(ROUTE, {"in_use": ACCURATE}).text
    assert "gmb models get" in gmb("models", "use", ACCURATE).stderr
    assert (admin.get(ROUTE).json()["in_use"], mock_hub.requests) == (FAST, [])


def test_the_admins_page_fetches_in_a_job_and_then_switches(admin, client, mock_hub):
    settle()
    client.force_login(admin.user)
    assert "FacebookAI/roberta-base from 127.0.0.1" in client.get("/site/model-set/").text
    for _ in range(2):
        client.post("/site/model-set/", {"fetch": ""})
    assert mock_hub.requests == []
    work()
    job = Job.objects.get()
    assert (job.state, job.total, job.done > 0) == ("finished", download.download_size(), True)
    assert admin.get(ROUTE).json()["in_use"] == ACCURATE
    client.post("/site/model-set/", {"use": FAST})
    assert admin.get(ROUTE).json()["in_use"] == FAST


def test_a_failed_fetch_says_why_and_switches_nothing(admin, mock_hub):
    settle()
    mock_hub.fault = "altered"
    admin.post(ROUTE + "fetch/")
    work()
    assert "checksum" in Job.objects.get().error
    assert admin.get(ROUTE).json()["in_use"] == FAST


def test_without_the_encoder_a_worker_does_nothing_but_fetch_it(admin, add, mock_hub):
    SiteModels.objects.create(pk=1, in_use=ACCURATE)
    add("De vos sliep.", language="nl", status="accepted")  # The mock's encoder reads no English.
    admin.post("/api/v1/releases/", {"name": "v1"})
    assert work() == 0
    assert "whose encoder is not installed here" in gmb("reprocess").stderr
    assert Document.objects.values_list("processed_revision", "attempts").get() == (0, 0)
    assert mock_hub.requests == []
    admin.post(ROUTE + "fetch/")
    work()
    assert [job.state for job in Job.objects.all()] == ["finished", "finished"]
    assert not Document.objects.get().behind


def test_a_worker_with_another_set_leaves_the_documents_alone(switch, document, monkeypatch):
    switch(ACCURATE)
    revision = document.submit(bow(document.text, "duck", "pos", "VB")).json()["revision"]
    with monkeypatch.context() as patch:
        patch.setenv("GMB_MODELS", FAST)
        assert work() == 0
    assert document.analysis()["revision"] == revision


def test_a_teams_worker_waits_if_a_model_is_not_the_servers(document, settings):
    settle()
    record = SiteModels.objects.get()
    record.versions[FAST]["en-tagger"] = "retrained"
    record.save()
    settings.CELERY_BROKER_URL = "redis://127.0.0.1"  # No message is sent inside a transaction.
    assert "not the server's: en-tagger." in gmb("reprocess").stderr
    assert work() == 0
    settle()
    assert work() == 1


def test_the_command_switches_and_remakes(switch, document):
    assert "1 queued" in gmb("models", "use", ACCURATE).stderr
    assert Document.objects.get().toolchain_version == version_of(ACCURATE)
    assert "set of models:          accurate" in gmb("status").stdout
